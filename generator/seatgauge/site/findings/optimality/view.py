"""How often each rule is optimal or fails an axiom, and whether the measures agree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import distance, runs, triangle
from seatgauge.site.findings.records import MeasurePair, Optimality
from seatgauge.site.findings.sntv import Sntv, sntv
from seatgauge.site.shared.context import STUDY_RULE, Context
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Table, grid
from seatgauge.site.shared.text import number
from seatgauge.wording import counted, percent


@dataclass(frozen=True)
class OptimalityView:
    how_often: str
    sntv: Sntv
    optimal: Sequence[Table]
    failing: str
    failures: Sequence[Table]
    extremes: str
    disagreements: Sequence[Table]


def optimality_view(directory: Directory) -> OptimalityView:
    context, kinds = directory.context, runs(directory)
    psc = directory.rows(Optimality, ballots="cast", measure="psc")
    by_kind = {name: directory.rows(Optimality, ballots=ballots) for ballots, name in kinds.items()}
    return OptimalityView(
        how_often=how_often(psc, context.counted_names),
        sntv=sntv(directory),
        optimal=[_optimal(rows, name, context) for name, rows in by_kind.items()],
        failing=failing(psc, context.counted_names),
        failures=[
            _failures(rows, name, context)
            for name, rows in by_kind.items()
            if any(row.failures for row in rows)
        ],
        extremes=extremes(directory.rows(MeasurePair, ballots="cast"), context.measure_names),
        disagreements=[
            triangle(
                f"{name}: elections in which no committee is optimal for both",
                "Measure",
                context.measure_names,
                {(p.measure, p.other_measure): p for p in directory.rows(MeasurePair, ballots=key)},
            )
            for key, name in kinds.items()
        ],
    )


def how_often(psc: Sequence[Optimality], names: Mapping[str, str]) -> str:
    stv, crude = (next(row for row in psc if row.rule == rule) for rule in (STUDY_RULE, "sntv"))
    most, least = max(psc, key=lambda row: row.optimal), min(psc, key=lambda row: row.optimal)
    text = (
        f"Scottish STV elects the most proportional committee by PSC in {number(stv.optimal)} of "
        f"{counted(stv.elections, 'election')} ({percent(stv.optimal / stv.elections)}). SNTV, "
        f"which counts only first preferences, does so in {number(crude.optimal)} "
        f"({percent(crude.optimal / crude.elections)})."
    )
    if most.optimal == least.optimal:
        return text
    return (
        f"{text} Of all the rules, {names[most.rule]} does so most often, "
        f"and {names[least.rule]} least ({number(least.optimal)})."
    )


def failing(psc: Sequence[Optimality], names: Mapping[str, str]) -> str:
    stv = next(row for row in psc if row.rule == STUDY_RULE)
    worst = max(psc, key=lambda row: row.failures)
    if not worst.failures:
        return f"No rule fails PSC in any of the {counted(stv.elections, 'election')}."
    return (
        f"{names[worst.rule]} fails PSC most often, in {counted(worst.failures, 'election')}; "
        f"Scottish STV fails it in {number(stv.failures) if stv.failures else 'none'}."
    )


def extremes(pairs: Sequence[MeasurePair], names: Mapping[str, str]) -> str:
    near, far = min(pairs, key=lambda p: p.disagree), max(pairs, key=lambda p: p.disagree)
    return (
        f"The closest measures, {names[near.measure]} and {names[near.other_measure]}, have no "
        f"optimal committee in common in {counted(near.disagree, 'election')}; the furthest apart, "
        f"{names[far.measure]} and {names[far.other_measure]}, in {number(far.disagree)}."
    )


def _optimal(rows: Sequence[Optimality], name: str, context: Context) -> Table:
    found = {(row.rule, row.measure): row for row in rows}

    def cell(rule: str, measure: str) -> Cell:
        row = found[rule, measure]
        best = row.optimal == max(other.optimal for other in rows if other.measure == measure)
        return Cell("★ " * best + number(row.optimal), distance(row.mean_distance), strong=best)

    caption = f"{name}: elections in which the rule is optimal. ★ marks each measure’s best."
    return grid(caption, "Rule", context.counted_names, context.measure_names, cell)


def _failures(rows: Sequence[Optimality], name: str, context: Context) -> Table:
    failures = {(row.rule, row.measure): row.failures for row in rows}
    failed = {row.rule for row in rows if row.failures}
    return grid(
        f"{name}: elections in which the rule’s α is 1 or more. A rule not shown never fails.",
        "Rule",
        {key: rule for key, rule in context.counted_names.items() if key in failed},
        context.measure_names,
        lambda rule, measure: Cell(number(failures[rule, measure])),
    )
