"""What every question's section is made of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seatgauge.site.findings.fold import Fold
from seatgauge.site.shared.parts import ChartData, Figure, Select, Table, columns

SCOTLAND = "scotland"
FIRST_YEAR = 2012  # Of 2007 we have only Glasgow.
_BAR_HEIGHT = 26


@dataclass(frozen=True)
class Answer:
    anchor: str
    question: str
    answer: str
    detail: str
    figure: Figure | None
    caveat: str
    source: str  # the bundle's table
    table: Table | None = None
    councils: Sequence[str] = ()  # the ids of the table's rows, if it is one of councils to sort
    folds: Sequence[Fold] = ()


class Bar(NamedTuple):
    label: str
    value: float
    text: str
    colour: str = ""
    year: str = ""  # if the reader chooses one


def bars(caption: str, shown: Iterable[Bar], line: tuple[float, str] = (0, "")) -> Figure:
    """`line` is the place and the label of a guide."""
    rows = [bar._replace(value=round(bar.value, 4)) for bar in shown]
    years = [bar.year for bar in rows]
    choices = {year: year for year in years if year}
    content = ChartData(
        {"rows": columns(bar._asdict() for bar in rows)},
        {"line_at": line[0], "line_label": line[1]},
        _BAR_HEIGHT * max(map(years.count, years)),
    )
    return Figure("bars", caption, content, [Select("Year", "year", choices)] if choices else [])
