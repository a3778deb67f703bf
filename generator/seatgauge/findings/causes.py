"""Trials of the causes in dataset/paper_causes.toml: our figures again, as if each were true."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.findings import comparisons
from seatgauge.findings.paper import PaperFigure, printed
from seatgauge.findings.study import REFERENCE_RULE, RUN, Study
from seatgauge.resources import dataset

_MEEK = "meek_stv"
Figures = Sequence[PaperFigure]


class Evidence(NamedTuple):
    value: float
    fits: bool


@dataclass(frozen=True)
class Trial:
    evidence: Mapping[str, Evidence]  # by the figure's id
    counts: Mapping[str, str] = field(default_factory=dict)  # for the cause's text


def meek_variant(study: Study, _found: Tables, figures: Figures) -> Trial:
    outcomes, variant = study["outcomes"], study["findings_meek_variant"]
    scored = variant.join(study["committees"], [*RUN, "committee"]).with_columns(rule=pl.lit(_MEEK))
    kept = [*RUN, "rule", "committee", *study.measures]
    swapped = pl.concat([outcomes.filter(pl.col("rule") != _MEEK)[kept], scored[kept]])
    again = {
        "findings_rule_pairs": comparisons.pairs(swapped, "rule"),
        "findings_optimality": comparisons.optimality(study.changed(outcomes=scored[kept])),
    }
    meek = outcomes.filter(rule=_MEEK, ballots="cast")
    changed = meek.join(variant, [*RUN, "committee"], "anti").height
    return Trial(
        _looked_up((f for f in figures if f.concerns(_MEEK)), again),
        {"changed": f"{changed:,}", "elections": f"{meek.height:,}"},
    )


def split_by_committees(study: Study, _found: Tables, figures: Figures) -> Trial:
    constrained = (
        study["satisfying"]
        .filter(measure="psc")
        .join(study.elections, "election_id")
        .filter(pl.col("satisfying") < pl.col("committees"))
    )
    sizes = constrained.select("satisfying", "candidates", "seats").iter_rows()
    many = sum(passing >= math.comb(m - 1, k - 1) for passing, m, k in sizes)
    values = {"psc_demands_one": many, "psc_demands_more": constrained.height - many}
    return Trial(
        _tried((f, value) for name, value in values.items() for f in figures if f.concerns(name)),
        {"constrained": f"{constrained.height:,}"},
    )


def cut_decimals(_study: Study, found: Tables, figures: Figures) -> Trial:
    distances = (f for f in figures if f.concerns("measure_pairs", "mean_distance"))
    return Trial(_tried((f, _cut(f.value_in(found), f.decimals)) for f in distances))


def priceability_ties(study: Study, _found: Tables, figures: Figures) -> Trial:
    optima = study["optima"].filter(ballots="cast")
    prices = optima.filter(measure="priceability")
    outcomes = study["outcomes"].filter(ballots="cast")
    dropped = prices.filter(
        pl.col("election_id").is_in(dataset("paper_causes")["priceability_ties"]["ties"])
    ).join(outcomes.filter(rule=REFERENCE_RULE), ["election_id", "committee"], "anti")
    fewer = optima.join(dropped, ["election_id", "measure", "committee"], "anti")
    again = {
        "findings_measure_pairs": comparisons.pairs(fewer, "measure"),
        "findings_optimality": comparisons.optimality(
            study.changed(optima=fewer.filter(measure="priceability"), outcomes=outcomes)
        ),
    }
    # Meek's figures, and the distances between optima, have causes of their own.
    own = (
        f
        for f in figures
        if f.table in again
        and f.concerns("cast", "priceability")
        and not (f.concerns(_MEEK) or f.concerns("measure_pairs", "mean_distance"))
    )
    ties = prices.filter(pl.col("election_id").is_duplicated())["election_id"].n_unique()
    return Trial(_looked_up(own, again), {"ties": f"{ties:,}"})


def empty_coalition(_study: Study, found: Tables, figures: Figures) -> Trial:
    return Trial(
        _tried((f, f.value_in(found) + 1) for f in figures if f.concerns("midlothian_coalitions"))
    )


def impossible_distance(study: Study, _found: Tables, figures: Figures) -> Trial:
    pair = {f.column: f for f in figures if f.concerns("completed", _MEEK, "seq_rcv")}
    disagreements, distance = pair["disagree"].paper, pair["mean_distance"]
    least = disagreements / study.elections.height
    counts = {
        "disagreements": f"{disagreements:,.0f}",
        "elections": f"{study.elections.height:,}",
        "least": f"{least:.3f}",
    }
    too_low = _cut(least, distance.decimals) > distance.paper
    return Trial({distance.id: Evidence(least, too_low)}, counts)


TRIALS: dict[str, Callable[[Study, Tables, Figures], Trial]] = {
    trial.__name__: trial
    for trial in (
        meek_variant,
        split_by_committees,
        cut_decimals,
        priceability_ties,
        empty_coalition,
        impossible_distance,
    )
}


def _looked_up(figures: Iterable[PaperFigure], again: Tables) -> dict[str, Evidence]:
    return _tried((figure, figure.value_in(again)) for figure in figures)


def _tried(values: Iterable[tuple[PaperFigure, float]]) -> dict[str, Evidence]:
    return {figure.id: Evidence(value, figure.prints(value)) for figure, value in values}


def _cut(value: float, decimals: int) -> float:
    return printed(value, decimals, cut=True) / float(10**decimals)
