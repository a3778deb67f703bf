"""Rules against each other and against the optimum; measures against each other."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import RUN, Study, distance

_VALUE, _DISTANCE = pl.col("value"), pl.col("distance")
_PAIR_SUMMARY = (
    pl.len().alias("elections"),
    (_DISTANCE > 0).sum().alias("disagree"),
    _DISTANCE.mean().alias("mean_distance"),
)


def tables(study: Study) -> Tables:
    optima = study["optima"].unique([*RUN, "measure"], maintain_order=True)
    # Halves round up. The nudge keeps 0.35, which a float holds as 0.3499..., a half.
    rounded = optima.with_columns((_VALUE * 10 + 0.5 + 1e-9).floor().truediv(10).round(1))
    return {
        "findings_gaps": study.gaps,
        "findings_rule_pairs": pairs(study["outcomes"], "rule"),
        "findings_measure_pairs": pairs(study["optima"], "measure"),
        "findings_optimality": optimality(study),
        "findings_histograms": rounded.group_by("ballots", "measure", "value").len("elections"),
        "findings_values": _spread(study, optima),
        "findings_comparisons": _where_they_disagree(study),
        "findings_truncation": _truncation(study),
    }


def pairs(committees: pl.DataFrame, key: str) -> pl.DataFrame:
    """Thousands of committees can tie, so distances are taken only where two sides share none."""
    own, other = committees.select(*RUN, key, "committee"), f"other_{key}"
    others, sides = own.rename({key: other}), [*RUN, key, other]
    shared = own.join(others, [*RUN, "committee"]).select(sides).unique()
    every = own.select(*RUN, key).unique().join(others.select(*RUN, other).unique(), RUN)
    apart = (
        every.join(shared, sides, "anti")
        .join(own, [*RUN, key])
        .join(others.rename({"committee": "other"}), [*RUN, other])
        .group_by(sides)
        .agg(distance=distance("committee", "other").min())
    )
    return (
        every.filter(pl.col(key) != pl.col(other))
        .join(apart, sides, "left")
        .with_columns(_DISTANCE.fill_null(0))
        .group_by("ballots", key, other)
        .agg(_PAIR_SUMMARY)
    )


def optimality(study: Study) -> pl.DataFrame:
    return optimality_of(study.gaps)


def optimality_of(gaps: pl.DataFrame) -> pl.DataFrame:
    """A distance may be unknown, and a researcher's own value infinite."""
    optimum = pl.col("optimum")
    return gaps.group_by("ballots", "measure", "rule").agg(
        elections=pl.len(),
        optimal=(_DISTANCE == 0).sum(),
        mean_distance=_DISTANCE.mean(),
        mean_gap=pl.when(optimum != _VALUE).then(_VALUE - optimum).otherwise(0).mean(),
        failures=(_VALUE >= 1).sum(),
    )


def _spread(study: Study, optima: pl.DataFrame) -> pl.DataFrame:
    keys = ["ballots", "measure", "rule"]
    parts = study.gaps, optima.with_columns(rule=pl.lit("optimum"))
    low, high = _VALUE.quantile(0.25, "linear"), _VALUE.quantile(0.75, "linear")
    reach = 1.5 * (high - low)
    return (
        pl.concat(part.select(*keys, "value") for part in parts)
        .group_by(keys)
        .agg(
            minimum=_VALUE.min(),
            low_whisker=_VALUE.filter(low - reach <= _VALUE).min(),
            lower_quartile=low,
            median=_VALUE.median(),
            upper_quartile=high,
            high_whisker=_VALUE.filter(high + reach >= _VALUE).max(),
            maximum=_VALUE.max(),
            mean=_VALUE.mean(),
        )
    )


def _where_they_disagree(study: Study) -> pl.DataFrame:
    own = study.gaps.select(*RUN, "measure", "rule", "committee", "value")
    other = own.rename({"rule": "other_rule", "committee": "other", "value": "other_value"})
    difference, tolerance = pl.col("other_value") - _VALUE, pl.col("tolerance")
    return (
        own.join(other, [*RUN, "measure"], maintain_order="left_right")
        .filter(pl.col("committee") != pl.col("other"))
        .join(
            study.all["measures"].select("measure", "tolerance"), "measure", maintain_order="left"
        )
        .group_by("ballots", "measure", "rule", "other_rule")
        .agg(
            disagree=pl.len(),
            lower=(difference > tolerance).sum(),
            higher=(difference < -tolerance).sum(),
            mean_difference=difference.mean(),
        )
    )


def _truncation(study: Study) -> pl.DataFrame:
    outcomes = study["outcomes"]
    return (
        outcomes.filter(ballots="cast")
        .join(outcomes.filter(ballots="completed"), ["election_id", "rule"])
        .group_by("rule")
        .agg(elections=pl.len(), changed=(pl.col("committee") != pl.col("committee_right")).sum())
    )
