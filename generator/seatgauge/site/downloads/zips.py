"""Each election's own rows, as a zip."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from seatgauge.bundle.files import write_zip
from seatgauge.bundle.schema import Tables, schemas


def write_election_zips(tables: Tables, docs: Path) -> None:
    """Cut from the bundle's CSV files, in which a row is a line and an election's rows adjoin."""
    names = [
        name
        for name, schema in schemas().items()
        if schema.key[0] == "election_id" and not name.startswith("findings")
    ]
    spans = {name: _spans(tables, docs / "bundle" / f"{name}.csv") for name in names}

    def members(election_id: str) -> Iterator[tuple[str, bytes]]:
        for name in names:
            start, end = spans[name].get(election_id, (0, 0))
            with (docs / "bundle" / f"{name}.csv").open("rb") as stream:
                header = stream.readline()
                stream.seek(start)
                yield f"{name}.csv", header + stream.read(end - start)

    for election_id in tables["elections"]["election_id"]:
        folder = docs / "elections" / election_id
        folder.mkdir(parents=True, exist_ok=True)
        write_zip(folder / f"{election_id}.zip", members(election_id))


def _spans(tables: Tables, path: Path) -> dict[str, tuple[int, int]]:
    ends = np.flatnonzero(np.fromfile(path, np.uint8) == ord("\n")) + 1
    if len(ends) != tables[path.stem].height + 1:
        raise ValueError(f"a row of {path.name} spans several lines")
    spans, row = {}, 0
    for run in tables[path.stem]["election_id"].rle():
        spans[run["value"]] = int(ends[row]), int(ends[row + run["len"]])
        row += run["len"]
    return spans
