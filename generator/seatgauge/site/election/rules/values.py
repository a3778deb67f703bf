"""The table of each rule's committee and values, beside the optimum."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.records import Optimum
from seatgauge.site.election.results import Results
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.parts import Cell
from seatgauge.site.shared.roster import People, Roster
from seatgauge.wording import alpha, at_least


@dataclass(frozen=True)
class RuleRow:
    rule: str
    notes: Sequence[str]
    winners: People
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ValuesTable:
    caption: str
    heads: Sequence[str]
    rows: Sequence[RuleRow]
    foot_head: str
    foot: Sequence[Cell]


def values_table(
    caption: str, results: Results, roster: Roster, context: Context, before: Results | None = None
) -> ValuesTable:
    """With `before`, the committees that differ from those are marked."""
    rows = []
    for rule, outcome in results.outcomes.items():
        notes = ["a tie was settled by list order"] if outcome.tie_broken else []
        if before and before.outcomes[rule].committee != outcome.committee:
            notes.append("winners change")
        cells = [
            value_cell(outcome.values[key], best.proven and outcome.committee in results.best[key])
            for key, best in results.optima.items()
        ]
        rows.append(RuleRow(context.rules[rule].name, notes, roster.of(outcome.committee), cells))
    proven = all(optimum.proven for optimum in results.optima.values())
    what = "The best of all committees" if proven else "The optimum, except where marked"
    return ValuesTable(
        caption=caption,
        heads=["Rule", "Winners", *context.measure_names.values()],
        rows=rows,
        foot_head="Optimum" if proven else "Lowest",
        foot=[Cell(what, style="text"), *map(optimum_cell, results.optima.values())],
    )


def value_cell(value: float, optimal: bool) -> Cell:
    if value >= 1:
        return Cell(alpha(value), "fails", "bad")
    return Cell(f"★ {alpha(value)}", style="good") if optimal else Cell(alpha(value))


def optimum_cell(optimum: Optimum) -> Cell:
    bound = f"best found; the optimum is at least {at_least(optimum.lower_bound)}"
    return Cell(alpha(optimum.value), "" if optimum.proven else bound)
