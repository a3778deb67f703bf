"""The manual's options and columns, each with an anchor and an entry of its own in the search."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from seatgauge.bundle.schema import schemas
from seatgauge.resources import MANUAL
from seatgauge.wording import listed

_DICTIONARY = "data-dictionary/"
_HYPHEN = "\N{NON-BREAKING HYPHEN}"  # See option-search.js.
_NAMED = 3  # of the other tables that have a column
_ROW = re.compile(r"^\| (`--[^|]*) \| (.*) \|$", re.MULTILINE)
_OPTION = re.compile(r"`--([\w-]+)")
# Weights. A table named by a plain word must beat the pages with that word in their titles. A name
# with an underscore has no rival, and must not be what "ward" or "psc" leads to.
_TABLE, _COLUMN, _UNDERSCORED = 2.8, 0.5, 0.02


class Entry(NamedTuple):
    location: str
    title: str
    text: str


def with_names(index: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    """Material's entries, which include the tables', and then those of the options and columns."""
    tables = {f"{_DICTIONARY}#{name}": name for name in schemas()}
    for own in index:
        if name := tables.get(own["location"]):
            text = own["text"] + _html(f"In the bundle: {name}.csv and {name}.parquet.")
            yield own | {"text": text, "boost": _UNDERSCORED if "_" in name else _TABLE}
        else:
            yield own
    for entry in options():
        yield entry._asdict()
    for entry in columns():
        yield entry._asdict() | {"boost": _UNDERSCORED if "_" in entry.title else _COLUMN}


def with_anchors(source: str) -> str:
    """Each option's first row in the page's tables gets an id."""
    seen: set[str] = set()

    def mark(row: re.Match[str]) -> str:
        new = [name for name in _OPTION.findall(row[1]) if name not in seen]
        seen.update(new)
        anchors = "".join(f'<span id="option-{name}"></span>' for name in new)
        return f"| {anchors}{row[1]} | {row[2]} |"

    return _ROW.sub(mark, source)


def options() -> Iterator[Entry]:
    """Of an option's rows, its own is the one whose first cell holds least beside it."""
    found: dict[str, tuple[tuple[int, bool], Entry]] = {}
    for path in sorted(MANUAL.glob("*.md")):
        own: dict[str, tuple[str, str]] = {}
        for cell, meaning in _ROW.findall(path.read_text("utf-8")):
            for name in _OPTION.findall(cell):
                own.setdefault(name, (cell, meaning))
        for name, (cell, meaning) in own.items():
            crowding = len(_OPTION.findall(cell)), "](" in cell
            title = f"--{name}".replace("-", _HYPHEN)
            entry = Entry(f"{path.stem}/#option-{name}", title, _html(f"{cell}: {meaning}"))
            if name not in found or crowding < found[name][0]:
                found[name] = crowding, entry
    return (entry for _, entry in found.values())


def columns() -> Iterator[Entry]:
    """A name that several tables share leads to the first, and names the others."""
    holders: dict[str, list[tuple[str, str]]] = {}
    for table, schema in schemas().items():
        for column in schema.columns:
            holders.setdefault(column.name, []).append((table, column.description))
    for name, [(table, meaning), *others] in holders.items():
        more = [f"{len(others) - _NAMED} more"] * (len(others) > _NAMED)
        also = f" Also in {listed([name for name, _ in others[:_NAMED]] + more)}." * bool(others)
        yield Entry(f"{_DICTIONARY}#{table}-{name}", name, _html(f"{meaning} In {table}.{also}"))


def _html(markdown: str) -> str:
    words = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown).replace("`", "")
    return f"<p>{html.escape(words)}</p>"
