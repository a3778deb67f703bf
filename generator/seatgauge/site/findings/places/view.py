"""The declared results of other places, against Scotland's."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import chart_data, election_name
from seatgauge.site.findings.records import Axioms, Spread
from seatgauge.site.shared.context import COUNT_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Figure, Row, Table
from seatgauge.site.shared.records import Measure, Record
from seatgauge.wording import alpha, counted, percent


@dataclass(frozen=True)
class Standing(Record):
    TABLE = "findings_standings"
    election_id: str
    measure: str
    value: float
    lowest: float
    proven: bool
    share_higher: float | None
    share_satisfying: float | None


@dataclass(frozen=True)
class Declared:
    summary: str
    table: Table
    demands: str


@dataclass(frozen=True)
class Distribution:
    summary: str
    figures: Sequence[Figure]


@dataclass(frozen=True)
class PlacesView:
    declared: Declared | None = None  # None without other places
    distribution: Distribution | None = None  # None without Scotland too


def places_view(directory: Directory) -> PlacesView:
    psc = directory.rows(Standing, rule="declared", measure="psc")
    if not psc:
        return PlacesView()
    scope = directory.context.scope
    if not (scope and scope.study):
        return PlacesView(
            Declared(summary(psc, None), _table(directory, False), demands(psc, None))
        )
    scotland = directory.one(Spread, ballots="cast", measure="psc", rule=COUNT_RULE)
    axiom = directory.one(Axioms, ballots="cast", measure="psc")
    figures = [_figure(directory, measure) for measure in directory.context.measures.values()]
    return PlacesView(
        Declared(summary(psc, scotland), _table(directory, True), demands(psc, axiom)),
        Distribution(overlap(psc, scotland), figures),
    )


def summary(psc: Sequence[Standing], scotland: Spread | None) -> str:
    values = [row.value for row in psc]
    optimal = sum(row.proven and row.value == row.lowest for row in psc)
    text = (
        f"In the {counted(len(psc), 'election')} from other places, the declared result’s PSC "
        f"value runs from {alpha(min(values))} to {alpha(max(values))}, "
        f"and is the best possible in {optimal}."
    )
    if not scotland:
        return f"{text} This build has no Scottish elections to set them against."
    return (
        f"{text} In Scotland the middle half of results lie between "
        f"{alpha(scotland.lower_quartile)} and {alpha(scotland.upper_quartile)}."
    )


def demands(psc: Sequence[Standing], scotland: Axioms | None) -> str:
    shares = [row.share_satisfying for row in psc if row.share_satisfying is not None]
    text = (
        f"Of the {counted(len(shares), 'election')} whose committees can all be listed, "
        f"every committee passes PSC in {shares.count(1)}."
    )
    if not scotland:
        return text
    share = percent(1 - scotland.below_100 / scotland.elections)
    return f"{text} In Scotland that is so in {share} of elections."


def overlap(psc: Sequence[Standing], scotland: Spread) -> str:
    inside = sum(scotland.minimum <= row.value <= scotland.maximum for row in psc)
    below = sum(row.value < scotland.median for row in psc)
    return (
        f"By PSC, {inside} of the {len(psc)} lie within the range of Scotland’s results, "
        f"and {below} below its median."
    )


def _table(directory: Directory, compared: bool) -> Table:
    found = {(r.election_id, r.measure): r for r in directory.rows(Standing, rule="declared")}
    measures = directory.context.measures

    def cell(row: Standing) -> Cell:
        best = row.proven and row.value - row.lowest <= measures[row.measure].tolerance
        share = percent(row.share_higher) if compared and row.share_higher is not None else ""
        return Cell("★ " * best + alpha(row.value), share)

    rows = [
        Row(election.full_label, [cell(found[key, measure]) for measure in measures], key)
        for key, election in directory.elections.items()
        if election.rule == "declared"
    ]
    caption = "The declared winners’ α. ★ is the best possible."
    caption += " Beneath: the share of Scottish results with a higher α." if compared else ""
    return Table(caption, ["Election", *directory.context.measure_names.values()], rows)


def _figure(directory: Directory, measure: Measure) -> Figure:
    key, tables = measure.measure, directory.tables
    values = tables["findings_gaps"].filter(ballots="cast", measure=key, rule=COUNT_RULE)
    bins = values.group_by(bin=(pl.col("value") * 40).floor() / 40).len("elections").sort("bin")
    others = tables["findings_standings"].filter(rule="declared", measure=key)
    return Figure(
        "places",
        f"{measure.name}: Scotland’s results (bars) and the other places’ declared results "
        "(triangles, which link to their pages).",
        chart_data(
            rows=bins, others=others.select("election_id", election_name(directory), "value")
        ),
    )
