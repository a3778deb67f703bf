"""Each election's own rows, as a zip."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from seatgauge.bundle.files import write_zip
from seatgauge.bundle.frames import spans_of
from seatgauge.bundle.schema import Tables, schemas


@dataclass(frozen=True)
class Extract:
    """Where an election's rows lie in each of the bundle's CSV files, and a digest of them."""

    election_id: str
    spans: dict[str, tuple[int, int]]
    digest: str


def extracts(tables: Tables, bundle: Path) -> dict[str, Extract]:
    """In the bundle's CSV files a row is a line, and an election's rows adjoin."""
    ids: list[str] = tables["elections"]["election_id"].to_list()
    spans: dict[str, dict[str, tuple[int, int]]] = {key: {} for key in ids}
    digests = {key: hashlib.sha256() for key in ids}
    for name, schema in schemas().items():
        if schema.key[0] == "election_id" and not name.startswith("findings"):
            data = (bundle / f"{name}.csv").read_bytes()
            found, view = _spans(tables, name, data), memoryview(data)
            for key in ids:
                start, end = spans[key][f"{name}.csv"] = found.get(key, (0, 0))
                digests[key].update(view[start:end])
                digests[key].update(b"\n")
    return {key: Extract(key, spans[key], digests[key].hexdigest()) for key in ids}


def write_election_zip(extract: Extract, bundle: Path, docs: Path) -> str:
    """Returns its path within `docs`."""

    def members() -> Iterator[tuple[str, bytes]]:
        for name, (start, end) in extract.spans.items():
            with (bundle / name).open("rb") as stream:
                header = stream.readline()
                stream.seek(start)
                yield name, header + stream.read(end - start)

    name = f"elections/{extract.election_id}/{extract.election_id}.zip"
    (docs / name).parent.mkdir(parents=True, exist_ok=True)
    write_zip(docs / name, members())
    return name


def _spans(tables: Tables, name: str, data: bytes) -> dict[str, tuple[int, int]]:
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n")) + 1
    if len(ends) != tables[name].height + 1:
        raise ValueError(f"a row of {name}.csv spans several lines")
    spans = spans_of(tables[name]).items()
    return {key: (ends.item(start), ends.item(end)) for key, (start, end) in spans}
