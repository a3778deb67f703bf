"""Scottish STV's values by year, by number of seats and by council."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.beyond.fold import Fold, fold
from seatgauge.site.findings.common import runs
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number
from seatgauge.wording import alpha, counted, percent


@dataclass(frozen=True)
class Group(Record):
    TABLE = "findings_breakdowns"
    group: str
    elections: int
    median_value: float
    optimal: int
    rules_disagree: int


@dataclass(frozen=True)
class Breakdown:
    heading: str
    summary: str
    folds: Sequence[Fold]


def breakdowns(directory: Directory) -> list[Breakdown]:
    found = []
    for grouping, words, unit in (
        ("year", "year", ""),
        ("seats", "number of seats", " seats"),
        ("council", "council", ""),
    ):
        if groups := directory.rows(Group, ballots="cast", grouping=grouping, measure="psc"):
            folds = [
                fold(ballots, [_table(directory, grouping, ballots, name)])
                for ballots, name in runs(directory).items()
            ]
            found.append(Breakdown(f"By {words}", summary(groups, unit), folds))
    return found


def summary(groups: Sequence[Group], unit: str) -> str:
    if len(groups) == 1:
        return (
            f"There is one group ({groups[0].group}{unit}), in which the median PSC value under "
            f"Scottish STV is {alpha(groups[0].median_value)}."
        )
    low, high = (
        f"{alpha(row.median_value)} ({row.group}{unit}, {counted(row.elections, 'election')})"
        for row in (min(groups, key=_median), max(groups, key=_median))
    )
    return f"The median PSC value under Scottish STV runs from {low} to {high}."


def _median(row: Group) -> float:
    return row.median_value


def _table(directory: Directory, grouping: str, ballots: str, name: str) -> Table:
    found = directory.rows(Group, ballots=ballots, grouping=grouping)
    rows = []
    for group in sorted(dict.fromkeys(row.group for row in found), key=str.lower):
        own = [row for row in found if row.group == group]
        count = own[0].elections
        cells = plain_cells(number(count), percent(own[0].rules_disagree / count)) + [
            Cell(alpha(row.median_value), f"{percent(row.optimal / row.elections)} optimal")
            for row in own
        ]
        rows.append(Row(group, cells))
    measures = directory.context.measure_names.values()
    heads = [grouping.capitalize(), "Elections", "Rules disagree", *measures]
    return Table(f"{name}: Scottish STV’s median α, and how often it is optimal", heads, rows)
