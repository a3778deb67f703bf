"""The study beside other places; and New South Wales by seats and by ballots above the line."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.facts import facts_of
from seatgauge.findings.results import RESULT, judged, psc_demands
from seatgauge.findings.study import REFERENCE_RULE, Study
from seatgauge.resources import DATASET

_NSW, _STUDIED = "nsw", "scotland"
_GROUP = ["collection", "seats", "above_the_line"]
_ALL = pl.lit("all")
_SEATS, _ABOVE = pl.col("k"), pl.col("share_above_the_line")
_SIZE = pl.when(_SEATS <= 4).then(pl.lit("small")).otherwise(pl.lit("large"))
_LINE = (
    pl.when(_ABOVE.is_null())
    .then(pl.lit("unknown"))
    .when(_ABOVE == 0)
    .then(pl.lit("none"))
    .when(_ABOVE < 0.75)
    .then(pl.lit("some"))
    .otherwise(pl.lit("most"))
)


def tables(study: Study) -> Tables:
    elsewhere = study.all["elections"].filter(
        pl.col("seats") > 1,
        ~pl.col("collection").is_in([_STUDIED, *study.elections["collection"].unique()]),
    )
    elections = pl.concat([study.elections, elsewhere])
    results = judged(study, elections)
    facts = _facts(study.all, elections, results)
    grouped = _in_groups(facts)
    whole_state = pl.concat_str(_GROUP, separator=" ") == f"{_NSW} all all"
    return {
        "findings_nsw": facts.filter(collection=_NSW).rename({"k": "seats"}),
        "findings_groups": _groups(grouped).with_columns(
            in_source=pl.when(whole_state).then(_pinned())
        ),
        "findings_group_rules": _rules(grouped, results),
    }


def _pinned() -> int:
    """New South Wales has a pinned file for each election."""
    return pl.read_csv(DATASET / "pins.csv").filter(source=facts_of(_NSW).source).height


def _facts(tables: Tables, elections: pl.DataFrame, results: pl.DataFrame) -> pl.DataFrame:
    """A row for each election."""
    rule, psc = pl.col("rule"), pl.col("measure") == "psc"

    def of(key: str, column: str) -> pl.Expr:
        return pl.col(column).filter(psc & (rule == key)).first()

    stricter = pl.col("measure").is_in(["ejr_plus", "local_stability"])
    scores = results.group_by("election_id").agg(
        psc=of(RESULT, "value"),
        sntv_psc=of("sntv", "value"),
        optimum_psc=of(RESULT, "optimum"),
        satisfiable=(pl.col("optimum").filter(stricter) < 1).all(),
        counts_agree=of(REFERENCE_RULE, "committee") == of("meek_stv", "committee"),
    )
    cast = tables["coalitions"].filter(ballots="cast")
    constrained = psc_demands(cast, elections, tables["candidates"])["election_id"].unique()
    fewest = tables["satisfying"].group_by("election_id").agg(fewest=pl.col("satisfying").min())
    return (
        elections.select(
            "election_id",
            "collection",
            "voters",
            k="seats",
            share_above_the_line=pl.col("above_the_line_ballots") / pl.col("voters"),
            psc_rules_out=pl.col("election_id").is_in(constrained.implode()),
            choice=pl.col("committees") > 1,
        )
        .join(scores, "election_id")
        .join(fewest, "election_id", "left")
        .join(_runners_up(tables["candidates"], elections), "election_id", "left")
        # Any larger group's share differs from the runner-up's by far more than this.
        .with_columns(runner_up_decides=(pl.col("sntv_psc") - pl.col("runner_up")).abs() < 1e-12)
        .with_columns(pl.col("runner_up_decides").fill_null(False))
    )


def _runners_up(candidates: pl.DataFrame, elections: pl.DataFrame) -> pl.DataFrame:
    """The PSC value of the first preferences for the candidate in place k + 1.

    Every committee leaves out one of the first k + 1, so none can have a lower value.
    """
    first = pl.col("first_preferences")
    return (
        candidates.join(elections.select("election_id", "seats", "voters"), "election_id")
        .filter(first.rank("ordinal", descending=True).over("election_id") == pl.col("seats") + 1)
        .select("election_id", runner_up=first * pl.col("seats") / pl.col("voters"))
    )


def _in_groups(facts: pl.DataFrame) -> pl.DataFrame:
    """Each election once for each group that it is in."""
    nsw = facts.filter(collection=_NSW)
    ways = (
        (facts, _ALL, _ALL),
        (nsw, _SIZE, _ALL),
        (nsw, _SEATS.cast(pl.String), _ALL),
        (nsw, _ALL, _LINE),
        (nsw, _SIZE, _LINE),
        (nsw.filter(_ABOVE > 0), _SIZE, pl.lit("any")),
    )
    return pl.concat(
        rows.with_columns(seats=seats, above_the_line=line) for rows, seats, line in ways
    )


def _groups(grouped: pl.DataFrame) -> pl.DataFrame:
    optimum = pl.col("optimum_psc")
    return grouped.group_by(_GROUP).agg(
        pl.col("voters", "psc_rules_out", "satisfiable", "counts_agree", "runner_up_decides").sum(),
        elections=pl.len(),
        fewest_seats=_SEATS.min(),
        most_seats=_SEATS.max(),
        committees_counted=pl.col("fewest").count(),
        one_committee=((pl.col("fewest") == 1) & pl.col("choice")).sum(),
        median_optimum=optimum.median(),
        middling_optimum=optimum.is_between(0.35, 0.65, closed="left").sum(),
    )


def _rules(grouped: pl.DataFrame, results: pl.DataFrame) -> pl.DataFrame:
    optimal, fails = pl.col("optimal"), pl.col("fails")
    return (
        results.join(grouped.select("election_id", *_GROUP), "election_id", maintain_order="left")
        .group_by(*_GROUP, "measure", "rule")
        .agg(
            pl.col("optimal", "same_winners").sum(),
            elections=pl.len(),
            failures=fails.sum(),
            undecided=(optimal.is_null() | fails.is_null()).sum(),
            mean_gap=pl.col("gap").mean(),
        )
    )
