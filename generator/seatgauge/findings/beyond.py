"""Findings beyond the paper: breakdowns, parties, the furthest results, and other places."""

import polars as pl

from seatgauge.bundle.declared import official
from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import REFERENCE_RULE, RUN, Study, members

_FURTHEST = 20
_NO_PARTY = "No party given"


def tables(study: Study) -> Tables:
    return {
        "findings_breakdowns": _breakdowns(study),
        "findings_parties": _parties(study),
        "findings_furthest": _furthest(study),
        "findings_standings": _standings(study),
    }


def _breakdowns(study: Study) -> pl.DataFrame:
    groups = (
        study.elections.select("election_id", pl.col("year", "council", "seats").cast(pl.String))
        .unpivot(index="election_id", variable_name="grouping", value_name="group")
        .drop_nulls()
    )
    split = study["outcomes"].group_by(RUN).agg(split=pl.col("committee").n_unique() > 1)
    keys = [*RUN, "measure"]
    sntv = study.gaps.filter(rule="sntv").select(*keys, sntv_optimal=pl.col("distance") == 0)
    worst = study["committees"].group_by(RUN).agg(pl.col(study.measures).max())
    return (
        study.gaps.filter(rule=REFERENCE_RULE)
        .join(sntv, keys, maintain_order="left")
        .join(study.by_measure(worst, RUN).rename({"value": "worst"}), keys, maintain_order="left")
        .join(split, RUN)
        .join(groups, "election_id")
        .group_by("ballots", "grouping", "group", "measure")
        .agg(
            elections=pl.len(),
            median_value=pl.col("value").median(),
            median_optimum=pl.col("optimum").median(),
            optimal=(pl.col("distance") == 0).sum(),
            rules_disagree=pl.col("split").sum(),
            mean_gap=(pl.col("value") - pl.col("optimum")).mean(),
            failures=(pl.col("value") >= 1).sum(),
            sntv_optimal=pl.col("sntv_optimal").sum(),
            all_satisfy=(pl.col("worst") < 1).sum(),
        )
    )


def _parties(study: Study) -> pl.DataFrame:
    chosen = pl.concat(
        study[table].select(*RUN, "committee", chooser=key)
        for table, key in (("outcomes", "rule"), ("optima", "measure"))
    )
    parties = study["candidates"].select(
        "election_id", pl.col("candidate").cast(pl.String), pl.col("party").fill_null(_NO_PARTY)
    )
    keys = ["ballots", "chooser", "party"]
    won = (
        chosen.with_columns(
            seats=1 / pl.len().over(*RUN, "chooser"), candidate=members("committee")
        )
        .explode("candidate")
        .join(parties, ["election_id", "candidate"])
        .group_by(keys)
        .agg(pl.col("seats").sum().round(6))
    )
    every = (
        won.select("ballots", "chooser").unique().join(won.select("party").unique(), how="cross")
    )
    seats = every.join(won, keys, "left").fill_null(0)
    real = seats.filter(chooser=REFERENCE_RULE).select("ballots", "party", real="seats")
    change = (pl.col("seats") - pl.col("real")).round(6)
    return seats.join(real, ["ballots", "party"]).with_columns(change=change)


def _furthest(study: Study) -> pl.DataFrame:
    return (
        study.gaps.filter(pl.col("distance") > 0, rule=REFERENCE_RULE)
        .sort(pl.col("optimum") - pl.col("value"), "election_id")
        .with_columns(position=pl.int_range(1, pl.len() + 1).over("ballots", "measure"))
        .filter(pl.col("position") <= _FURTHEST)
    )


def _standings(study: Study) -> pl.DataFrame:
    tables, keys = study.all, ["election_id", "measure"]
    optima = tables["optima"].filter(ballots="cast").unique(keys)
    kinds = tables["collections"].select("collection", "synthetic")
    covered = study.elections.join(kinds, "collection")["synthetic"].any()
    rows = (
        study.by_measure(official(tables), ["election_id", "rule"])
        .join(optima.select(*keys, lowest="value", proven=pl.col("status") == "optimal"), keys)
        .join(tables["satisfying"], keys, "left")
        .join(
            tables["elections"].select("election_id", "collection", "seats", "committees"),
            "election_id",
        )
        .join(kinds, "collection")
    )
    parts = []
    for (measure,), own in rows.group_by("measure"):
        others = study.gaps.filter(ballots="cast", measure=measure, rule=REFERENCE_RULE)[
            "value"
        ].sort()
        higher = 1 - others.search_sorted(own["value"], "right") / max(len(others), 1)
        comparable = (pl.col("seats") > 1) & (pl.col("synthetic") == covered) & (len(others) > 0)
        parts.append(own.with_columns(share_higher=pl.when(comparable).then(higher)))
    return pl.concat(parts).with_columns(
        share_satisfying=pl.col("satisfying") / pl.col("committees")
    )
