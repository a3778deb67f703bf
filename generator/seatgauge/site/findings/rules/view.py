"""How often two rules disagree, and which does better when they do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import chart_data, election_name, runs, scope_of, triangle
from seatgauge.site.findings.records import RulePair
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Figure, Select, Table, grid
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.render import Files, compact_json
from seatgauge.site.shared.text import number
from seatgauge.wording import counted

_RIVAL = "seq_rcv"
_PAIRS = "pairs.json"


@dataclass(frozen=True)
class Comparison(Record):
    TABLE = "findings_comparisons"
    measure: str
    other_rule: str
    disagree: int
    lower: int
    higher: int


@dataclass(frozen=True)
class RulesView:
    extremes: str
    disagreements: Sequence[Table]
    lead: str
    figure: Figure
    comparisons: Sequence[Table]


def rules_view(directory: Directory) -> RulesView:
    kinds, rules = runs(directory), directory.context.counted_names
    first = directory.first(
        Comparison, ballots="cast", measure="psc", rule=STUDY_RULE, other_rule=_RIVAL
    )
    caption = (
        "The elections in which the two rules disagree, in order of their optimal α. "
        "Each point links to its election."
    )
    controls = (
        Select("First rule", "rule", rules, STUDY_RULE),
        Select("Second rule", "other_rule", rules, _RIVAL),
        Select("Measure", "measure", directory.context.measure_names),
        Select("Ballots", "ballots", kinds),
    )
    return RulesView(
        extremes=extremes(directory.rows(RulePair, ballots="cast"), rules),
        disagreements=[
            triangle(
                f"{name}: elections in which two rules disagree",
                "Rule",
                rules,
                {(p.rule, p.other_rule): p for p in directory.rows(RulePair, ballots=ballots)},
            )
            for ballots, name in kinds.items()
        ],
        lead=lead(first, scope_of(directory).elections),
        figure=Figure("pairs", caption, controls=controls, url=_PAIRS),
        comparisons=[_comparisons(directory, ballots, name) for ballots, name in kinds.items()],
    )


def extremes(pairs: Sequence[RulePair], names: Mapping[str, str]) -> str:
    near, far = min(pairs, key=lambda p: p.disagree), max(pairs, key=lambda p: p.disagree)
    return (
        f"The closest rules, {names[near.rule]} and {names[near.other_rule]}, disagree in "
        f"{number(near.disagree)} of {counted(near.elections, 'election')}; the furthest apart, "
        f"{names[far.rule]} and {names[far.other_rule]}, in {number(far.disagree)}."
    )


def lead(row: Comparison | None, elections: int) -> str:
    if not row:
        return f"Scottish STV and Sequential RCV agree in all {counted(elections, 'election')}."
    return (
        f"Of the {counted(row.disagree, 'election')} in which Scottish STV and Sequential RCV "
        f"disagree, Scottish STV is the more proportional by PSC in {number(row.lower)}, "
        f"and Sequential RCV in {number(row.higher)}."
    )


def pairs_file(directory: Directory) -> Files:
    """A row for each election, ballots and measure, with each rule's value and committee."""
    run = ["election_id", "ballots", "measure"]
    gaps = directory.tables["findings_gaps"].with_columns(
        pl.col("committee").rank("dense").over(run)
    )
    wide = gaps.filter(pl.col("committee").max().over(run) > 1).pivot(
        "rule",
        list(directory.context.counted_names),
        index=[*run, "optimum"],
        values=["value", "committee"],
    )
    names = wide.select("election_id", election_name(directory)).unique().sort("election_id")
    content = chart_data(rows=wide.sort(run), names=names)
    return {f"findings/rules/{_PAIRS}": compact_json(content.as_json)}


def _comparisons(directory: Directory, ballots: str, name: str) -> Table:
    scores = {
        (row.other_rule, row.measure): f"{number(row.lower)} to {number(row.higher)}"
        for row in directory.rows(Comparison, ballots=ballots, rule=STUDY_RULE)
    }
    return grid(
        f"{name}: where they disagree, how often Scottish STV has the lower α, "
        "and how often the other rule",
        "Other rule",
        {key: rule for key, rule in directory.context.counted_names.items() if key != STUDY_RULE},
        directory.context.measure_names,
        lambda rule, measure: Cell(scores.get((rule, measure), "always agree")),
    )
