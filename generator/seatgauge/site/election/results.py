"""The rules' outcomes beside the optima, on one kind of ballots. Three sections show them."""

from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.election.records import Optimum, Outcome
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context


@dataclass(frozen=True)
class Results:
    outcomes: Mapping[str, Outcome]  # by rule
    optima: Mapping[str, Optimum]  # by measure: the first of its best committees
    best: Mapping[str, list[str]]  # by measure: all of them


def results(rows: ElectionRows, context: Context, ballots: str = "cast") -> Results:
    outcomes = {row.rule: row for row in rows.outcomes if row.ballots == ballots}
    optima: dict[str, Optimum] = {}
    best: dict[str, list[str]] = {}
    for row in rows.optima:
        if row.ballots == ballots:
            optima.setdefault(row.measure, row)
            best.setdefault(row.measure, []).append(row.committee)
    return Results({key: outcomes[key] for key in context.rules if key in outcomes}, optima, best)
