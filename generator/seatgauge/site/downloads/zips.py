"""Each election's own rows, as a zip."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np
import polars as pl

from seatgauge.bundle.files import write_zip
from seatgauge.bundle.schema import Tables, schemas
from seatgauge.site.downloads import by_name
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import SCOTTISH, Context

# Programs may count on finding these in every zip.
_EVEN_IF_EMPTY = "bounded_values", "deciding_moments", "margin_changes", "margins", "satisfying"


@dataclass(frozen=True)
class Extract:
    """Where an election's rows lie in each of the bundle's CSV files."""

    election_id: str
    spans: dict[str, tuple[int, int]]


def extracts(tables: Tables, bundle: Path) -> dict[str, Extract]:
    """In the bundle's CSV files a row is a line, and an election's rows adjoin."""
    ids: list[str] = tables["elections"]["election_id"].to_list()
    spans: dict[str, dict[str, tuple[int, int]]] = {key: {} for key in ids}
    for name, schema in schemas().items():
        if schema.key[0] == "election_id" and not name.startswith("findings"):
            found = _spans(tables[name], bundle / f"{name}.csv")
            for key in ids:
                spans[key][name] = found.get(key, (0, 0))
    return {key: Extract(key, spans[key]) for key in ids}


def write_election_zip(
    extract: Extract, rows: ElectionRows, context: Context, bundle: Path, docs: Path
) -> None:
    repeats = "official_" if rows.election.rules == SCOTTISH else ()
    spans = {
        table: (start, end)
        for table, (start, end) in extract.spans.items()
        if (start < end or table in _EVEN_IF_EMPTY) and not table.startswith(repeats)
    }

    def members() -> Iterator[tuple[str, bytes]]:
        yield from by_name.files(rows, context, list(spans))
        for table, (start, end) in spans.items():
            with (bundle / f"{table}.csv").open("rb") as stream:
                header = stream.readline()
                stream.seek(start)
                yield f"{table}.csv", header + stream.read(end - start)

    name = f"elections/{extract.election_id}/{extract.election_id}.zip"
    (docs / name).parent.mkdir(parents=True, exist_ok=True)
    write_zip(docs / name, members())


def _spans(table: pl.DataFrame, file: Path) -> dict[str, tuple[int, int]]:
    ends = np.flatnonzero(np.fromfile(file, np.uint8) == ord("\n")) + 1
    if len(ends) != table.height + 1:
        raise ValueError(f"a row of {file.name} spans several lines")
    runs = table["election_id"].rle().struct.unnest()
    edges = ends[list(accumulate(runs["len"], initial=0))].tolist()
    return dict(zip(runs["value"], pairwise(edges), strict=True))
