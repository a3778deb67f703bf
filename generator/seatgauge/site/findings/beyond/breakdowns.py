"""Scottish STV's gaps to the optimum by year, by number of seats and by council."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import gap, runs
from seatgauge.site.findings.fold import Fold, fold
from seatgauge.site.findings.records import Breakdown
from seatgauge.site.shared.audience import body_word
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells
from seatgauge.site.shared.text import number
from seatgauge.wording import counted, percent

_ENOUGH = 10  # elections, for a group to be named as the nearest or the furthest


@dataclass(frozen=True)
class Section:
    heading: str
    summary: str
    folds: Sequence[Fold]
    by_size: bool


def breakdowns(directory: Directory) -> list[Section]:
    found = []
    for grouping, words, unit in (
        ("year", "year", ""),
        ("seats", "number of seats", " seats"),
        ("council", _body(directory), ""),
    ):
        if groups := directory.rows(Breakdown, ballots="cast", grouping=grouping, measure="psc"):
            folds = [
                fold(ballots, [_table(directory, grouping, ballots, name)])
                for ballots, name in runs(directory).items()
            ]
            found.append(Section(f"By {words}", summary(groups, unit), folds, grouping == "seats"))
    return found


def summary(groups: Sequence[Breakdown], unit: str) -> str:
    large = [row for row in groups if row.elections >= _ENOUGH]
    if len(large) < 2:
        return "There are too few elections to compare one group with another."
    low, high = (
        f"{gap(row.mean_gap)} ({row.group}{unit}, {counted(row.elections, 'election')})"
        for row in (min(large, key=_mean_gap), max(large, key=_mean_gap))
    )
    small = f" That leaves out groups of fewer than {_ENOUGH}." * (len(large) < len(groups))
    return f"By PSC, Scottish STV’s mean gap to the optimum runs from {low} to {high}.{small}"


def _body(directory: Directory) -> str:
    return body_word(directory.councils, directory)


def _mean_gap(row: Breakdown) -> float:
    return row.mean_gap


def _table(directory: Directory, grouping: str, ballots: str, name: str) -> Table:
    found = directory.rows(Breakdown, ballots=ballots, grouping=grouping)
    rows = []
    for group in sorted(dict.fromkeys(row.group for row in found), key=str.lower):
        own = [row for row in found if row.group == group]
        psc = next(row for row in own if row.measure == "psc")
        count = psc.elections
        cells = [
            *plain_cells(number(count), percent(psc.rules_disagree / count)),
            *(Cell(gap(row.mean_gap), f"{percent(row.optimal / count)} optimal") for row in own),
            Cell(percent(psc.sntv_optimal / count)),
        ]
        rows.append(Row(group, cells))
    measures = directory.context.measure_names.values()
    head = _body(directory) if grouping == "council" else grouping
    heads = [head.capitalize(), "Elections", "Rules disagree", *measures, "SNTV optimal by PSC"]
    return Table(f"{name}: Scottish STV’s mean gap, and how often it is optimal", heads, rows)
