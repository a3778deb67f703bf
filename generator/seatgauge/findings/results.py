"""Each rule against the optimum by value, which also works where committees are not listed."""

import polars as pl

from seatgauge.bundle.declared import official
from seatgauge.findings.study import Study, members

RESULT = "result"


def judged(study: Study, elections: pl.DataFrame) -> pl.DataFrame:
    """A row for each election, measure and rule, as cast, with the `result` as one more rule.

    `optimal` and `fails` are null where a work limit left only bounds that do not settle them.
    """
    tables, keys = study.all, ["election_id", "measure"]
    result = official(tables).with_columns(rule=pl.lit(RESULT))
    counted = tables["outcomes"].filter(pl.col("rule").is_in(study.rules), ballots="cast")
    outcomes = pl.concat([result, counted]).join(elections, "election_id", "semi")
    optima = (
        tables["optima"]
        .filter(ballots="cast")
        .unique(keys)
        .select(*keys, optimum="value", least_optimum="lower_bound")
    )
    bounded = tables["bounded_values"].filter(ballots="cast")
    value, least, tolerance = pl.col("value"), pl.col("least"), pl.col("tolerance")
    return (
        study.by_measure(outcomes, ["election_id", "rule", "committee"])
        .join(optima, keys)
        .join(result.select("election_id", winners="committee"), "election_id")
        .join(tables["measures"].select("measure", "tolerance"), "measure")
        .join(bounded.select(*keys, "committee", least="lower_bound"), [*keys, "committee"], "left")
        .with_columns(least.fill_null(value))
        .with_columns(
            optimal=_settled(
                yes=value - pl.col("least_optimum") <= tolerance,
                no=least - pl.col("optimum") > tolerance,
            ),
            fails=_settled(yes=least >= 1, no=value < 1),
            same_winners=pl.col("committee") == pl.col("winners"),
        )
        .with_columns(gap=pl.when("optimal").then(0.0).otherwise(value - pl.col("optimum")))
        .sort(*keys, "rule")
    )


def _settled(yes: pl.Expr, no: pl.Expr) -> pl.Expr:
    return pl.when(yes).then(True).when(no).then(False)


def psc_demands(
    coalitions: pl.DataFrame, elections: pl.DataFrame, candidates: pl.DataFrame
) -> pl.DataFrame:
    """The coalitions for whose sake PSC rules out some committee, with the seats `due` to each."""
    standing = candidates.group_by("election_id").agg(m=(~pl.col("withdrawn")).sum())
    sizes = elections.select("election_id", n="voters", k="seats").join(standing, "election_id")
    size = members("candidates").list.len()
    return (
        coalitions.join(sizes, "election_id")
        .filter(pl.col("voters") * pl.col("k") >= pl.col("n"))
        .with_columns(due=pl.min_horizontal(pl.col("voters") * pl.col("k") // pl.col("n"), size))
        # A committee holds at least k - (m - size) of any set, without being asked.
        .filter(pl.col("due") > pl.col("k") - pl.col("m") + size)
    )
