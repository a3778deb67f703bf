"""The solid coalitions, and a threshold table for each divisor method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypedDict

from seatgauge.site.election.coalitions.largest import first_quota, largest, quota_text
from seatgauge.site.election.naming import FEW, Naming
from seatgauge.site.election.records import Apportionment, Threshold
from seatgauge.site.election.result.verdict import full_share
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.parts import Cell, Figure
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import People
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import alpha, counted, listed, spelt

_ROWS = 10
_MARKS = {"granted": "✓ granted", "unmet": "✕ cannot be met", "undecided": "? undecided"}

Marks = dict[str, dict[int, str]]  # by coalition and seat: what became of that guarantee


class FullList(TypedDict):
    """coalitions.json, which full-list.js reads."""

    names: dict[int, str]
    candidates: list[str]
    voters: list[int]
    count: int  # of all coalitions, listed or not
    marks: dict[str, Marks]


@dataclass(frozen=True)
class CoalitionRow:
    group: People
    label: str  # in place of their names
    cells: Sequence[Cell]


@dataclass(frozen=True)
class MethodView:
    key: str
    name: str
    summary: str
    committee: People
    divisors: Sequence[int]
    rows: Sequence[CoalitionRow]


@dataclass(frozen=True)
class CoalitionsView:
    count: int
    extent: str  # of the full tables
    voters: int
    quota: str
    full_share: int
    figure: Figure
    methods: Sequence[MethodView]
    full_list: FullList


def coalitions_view(rows: ElectionRows) -> CoalitionsView:
    methods, marks = [], {}
    for method in rows.apportionments:
        thresholds = [row for row in rows.thresholds if row.method == method.method]
        marks[method.method] = _marks(thresholds)
        methods.append(_method(method, thresholds, marks[method.method], rows))
    quota = first_quota(rows.election, rows.actions)
    caption = "The largest solid coalitions, against the quota and a full share."
    return CoalitionsView(
        count=rows.coalition_count,
        extent=extent(len(rows.coalitions.voters), rows.coalition_count),
        quota=quota_text(quota),
        full_share=full_share(rows.election),
        voters=rows.election.voters,
        figure=Figure(
            "coalitions", caption, largest(rows.election, rows.naming, rows.coalitions, quota)
        ),
        methods=methods,
        full_list=FullList(
            names={key: person.short for key, person in rows.roster.by_number.items()},
            candidates=rows.coalitions.candidates,
            voters=rows.coalitions.voters,
            count=rows.coalition_count,
            marks=marks,
        ),
    )


def extent(listed_count: int, count: int) -> str:
    if listed_count == count:
        return f"all {counted(count, 'coalition')}"
    return f"the largest {number(listed_count)} of {counted(count, 'coalition')}"


def summary(method: Apportionment, granted: int, stop: Threshold | None, naming: Naming) -> str:
    """It ends where the page names the committee."""
    which = "One committee" if method.tie_broken else "The only committee"
    return sentences(
        f"{spelt(granted, 'guarantee').capitalize()} {'are' if granted > 1 else 'is'} granted.",
        stopping(stop, naming),
        f"{which} that meets those granted:",
    )


def stopping(stop: Threshold | None, naming: Naming) -> str:
    if not stop:
        return "That is all of them."
    if stop.status != "unmet":
        return "The solver reached its work limit at the next one."
    group = naming.roster.of(stop.candidates)
    names = naming.describe(group) if group[FEW:] else listed([one.short for one in group])
    meaning = ": the lowest α that any committee can have under PSC"
    return (
        f"The first that cannot be met is {spelt(stop.seats, 'seat')} for {names}, "
        f"at {alpha(stop.threshold)}{meaning if stop.method == 'dhondt' else ''}."
    )


def _marks(thresholds: Sequence[Threshold]) -> Marks:
    marks: Marks = {row.candidates: {} for row in thresholds}
    for row in thresholds:
        if row.status != "not_reached":
            marks[row.candidates][row.seats] = row.status
    return marks


def _method(
    method: Apportionment, thresholds: Sequence[Threshold], marks: Marks, rows: ElectionRows
) -> MethodView:
    roster, divisors = rows.roster, members(method.divisors)
    stop = next((row for row in reversed(thresholds) if row.status in ("unmet", "undecided")), None)
    granted = sum(row.status == "granted" for row in thresholds)
    sizes = {row.candidates: row.voters for row in thresholds}
    shown = []
    for position, (candidates, voters) in enumerate(sizes.items()):
        if position < _ROWS or (stop and stop.candidates == candidates):
            group = roster.of(candidates)
            cells = _cells(rows.election, voters, len(group), divisors, marks[candidates])
            label = "" if rows.naming.by_name(group) else rows.naming.label(group)
            shown.append(CoalitionRow(group, label, cells))
    return MethodView(
        key=method.method,
        name=method.method_name,
        summary=summary(method, granted, stop, rows.naming),
        committee=roster.of(method.committee),
        divisors=divisors,
        rows=shown,
    )


def _cells(
    election: Election, voters: int, size: int, divisors: Sequence[int], marks: Mapping[int, str]
) -> list[Cell]:
    cells = [Cell(number(voters))]
    for seat, divisor in enumerate(divisors, 1):
        text = alpha(voters * election.seats / (election.voters * divisor)) if seat <= size else ""
        if mark := marks.get(seat):
            cells.append(Cell(text, _MARKS[mark], "good" if mark == "granted" else "bad"))
        else:
            cells.append(Cell(text))
    return cells
