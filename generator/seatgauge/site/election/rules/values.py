"""The table of each rule's committee and values, beside the optimum."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.naming import FEW, in_place_of
from seatgauge.site.election.records import Bound, Optimum
from seatgauge.site.election.results import Results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import SCOTTISH, STUDY_RULE, Context
from seatgauge.site.shared.parts import Cell
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.roster import People
from seatgauge.wording import alpha, at_least, at_most


@dataclass(frozen=True)
class Winners:
    people: People
    text: str  # in place of a long list


@dataclass(frozen=True)
class RuleRow:
    rule: str
    notes: Sequence[str]
    winners: Winners
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ValuesTable:
    caption: str
    heads: Sequence[str]
    rows: Sequence[RuleRow]
    foot_head: str
    foot: Sequence[Cell]


def values_table(
    caption: str,
    results: Results,
    own: ElectionRows,
    context: Context,
    before: Results | None = None,
) -> ValuesTable:
    """With `before`, the committees that differ from those are marked."""
    rows = []
    for rule, outcome in results.outcomes.items():
        notes = ["a tie was settled by list order"] if outcome.tie_broken else []
        if not before and (used := really_used(rule, own.election, context)):
            notes.insert(0, used)
        if before and before.outcomes[rule].committee != outcome.committee:
            notes.append("winners change")
        cells = [
            bound_cell(bound)
            if (bound := own.bounds.get((outcome.ballots, outcome.committee, key)))
            else value_cell(outcome.values[key], is_best(outcome.values[key], best, context))
            for key, best in results.optima.items()
        ]
        rows.append(
            RuleRow(context.rules[rule].name, notes, winners(own, outcome.committee), cells)
        )
    proven = all(optimum.proven for optimum in results.optima.values())
    what = "The best of all committees" if proven else "The optimum, except where marked"
    return ValuesTable(
        caption=caption,
        heads=["Rule", "Winners", *context.measure_names.values()],
        rows=rows,
        foot_head="Optimum" if proven else "Lowest",
        foot=[Cell(what, style="text"), *map(optimum_cell, results.optima.values())],
    )


def really_used(rule: str, election: Election, context: Context) -> str:
    if election.rules == SCOTTISH and rule == STUDY_RULE:
        return "the rule really used" * (election.rule != "own_rules")
    if context.rules[rule].counted or rule == "stand_in":
        return ""
    return "by the rules really used"


def winners(own: ElectionRows, committee: str) -> Winners:
    """Many winners are told by how they differ from the result."""
    real, people = own.election.committee, own.roster.of(committee)
    if len(people) <= FEW:
        return Winners(people, "")
    if committee == real:
        return Winners(people, "Same as the result")
    return Winners(people, in_place_of(own.roster, real, committee, short=True))


def is_best(value: float, optimum: Optimum, context: Context) -> bool:
    """By value, since `optima` may list only some of the best committees."""
    return optimum.proven and value <= optimum.value + context.measures[optimum.measure].tolerance


def bound_cell(bound: Bound) -> Cell:
    text, note = (
        f"≤ {at_most(bound.upper_bound)}",
        f"a bound; at least {at_least(bound.lower_bound)}",
    )
    return Cell(text, f"fails; {note}", "bad") if bound.lower_bound >= 1 else Cell(text, note)


def value_cell(value: float, optimal: bool) -> Cell:
    if value >= 1:
        return Cell(alpha(value), "fails", "bad")
    return Cell(f"★ {alpha(value)}", style="good") if optimal else Cell(alpha(value))


def optimum_cell(optimum: Optimum) -> Cell:
    bound = f"best found; the optimum is at least {at_least(optimum.lower_bound)}"
    return Cell(lowest(optimum), "" if optimum.proven else bound)


def lowest(optimum: Optimum) -> str:
    return alpha(optimum.value) if optimum.proven else f"≤ {at_most(optimum.value)}"
