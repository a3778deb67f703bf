"""The downloads page, and each election's own rows as a zip."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from seatgauge.bundle.files import write_zip
from seatgauge.bundle.read import DESCRIPTOR
from seatgauge.bundle.schema import Tables, schemas
from seatgauge.bundle.write import ZIP
from seatgauge.resources import MANUAL
from seatgauge.site.pages import Pages


def write_page(tables: Tables, pages: Pages) -> None:
    bundle = pages.docs / "bundle"
    # The recipes stand once, in the manual, where the tests run them.
    manual = (MANUAL / "data-dictionary.md").read_text("utf-8")
    pages.write(
        "downloads/",
        "downloads",
        schemas=schemas(),
        rows={name: frame.height for name, frame in tables.items()},
        sizes={path.name: _size(path.stat().st_size) for path in bundle.iterdir()},
        zip=ZIP,
        descriptor=json.loads((bundle / DESCRIPTOR).read_bytes()),
        recipes=manual.partition("## Recipes\n")[2].partition("\n## ")[0],
    )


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


def _size(size: int) -> str:
    return f"{size / 1e6:,.1f} MB" if size >= 1e6 else f"{max(size / 1e3, 1):,.0f} KB"
