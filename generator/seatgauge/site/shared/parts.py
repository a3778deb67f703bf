"""The pieces of a view that parts.md.j2 lays out: links, tables and figures."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

Value = str | float | None
Columns = Mapping[str, Sequence[Value]]
Across = TypeVar("Across")
Down = TypeVar("Down")


@dataclass(frozen=True)
class ElectionLink:
    election_id: str
    text: str


@dataclass(frozen=True)
class Cell:
    text: str = ""
    note: str = ""  # in small type, beneath
    style: str = ""  # classes: good, bad, text, wide
    strong: bool = False


@dataclass(frozen=True)
class Row:
    head: str
    cells: Sequence[Cell]
    election_id: str = ""  # the head links to this election
    colour: str = ""  # the head has a dot of this colour
    style: str = ""


@dataclass(frozen=True)
class Table:
    caption: str
    heads: Sequence[str]
    rows: Sequence[Row]
    text_heads: Sequence[str] = ()  # those over words, not numbers


@dataclass(frozen=True)
class Select:
    """A chart's control. It sets the parameter of its name."""

    label: str
    name: str
    options: Mapping[str, str]
    chosen: str | None = None


@dataclass(frozen=True)
class ChartData:
    """What a page gives to a chart's shared specification."""

    data: Mapping[str, Columns] = field(default_factory=dict)
    params: Mapping[str, float | str] = field(default_factory=dict)
    height: int | None = None

    @property
    def as_json(self) -> dict[str, object]:
        parts = {"data": self.data, "params": self.params, "height": self.height}
        return {key: part for key, part in parts.items() if part}


@dataclass(frozen=True)
class Figure:
    chart: str  # the name of the function that specifies it
    caption: str
    content: ChartData = ChartData()
    controls: Sequence[Select] = ()
    url: str = ""  # where the content is, if not in the page
    min_width: int | None = None
    hint: str = ""  # what the reader can do with it, which a saved copy leaves out


def columns(rows: Iterable[Mapping[str, Value]]) -> Columns:
    """Rows as columns, the compact form in which pages carry a chart's data."""
    listed = list(rows)
    return {key: [row[key] for row in listed] for key in listed[0]} if listed else {}


def plain_cells(*texts: str) -> list[Cell]:
    return [Cell(text) for text in texts]


def grid(
    caption: str,
    corner: str,
    down: Mapping[Down, str],
    across: Mapping[Across, str],
    cell: Callable[[Down, Across], Cell],
) -> Table:
    """A table with a cell for each pair of keys. `down` and `across` give the keys' names."""
    rows = [Row(name, [cell(key, other) for other in across]) for key, name in down.items()]
    return Table(caption, [corner, *across.values()], rows)
