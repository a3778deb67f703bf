"""A reformer's questions: the size of wards, the order on the paper, and standing too few."""

import polars as pl

from seatgauge.bundle.added import unfinished_years
from seatgauge.bundle.party_results import standing_candidates
from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import Study

_REGULAR = ~pl.col("by_election")
_SCOTTISH = pl.col("collection") == "scotland"
_GLASGOW_ONLY = 2007


def tables(study: Study) -> Tables:
    """A year joins them when all of its wards are in."""
    coming = _SCOTTISH & pl.col("year").is_in(unfinished_years(study.all))
    whole = study.all | {"elections": study.all["elections"].filter(~coming)}
    return {
        "findings_ward_sizes": ward_sizes(whole),
        "findings_ballot_order": ballot_order(standing_candidates(whole)),
        "findings_too_few": too_few(whole),
    }


def ward_sizes(tables: Tables) -> pl.DataFrame:
    covered = (_SCOTTISH & (pl.col("year") != _GLASGOW_ONLY)) | (pl.col("collection") == "nsw")
    wards = (
        tables["elections"]
        .filter(_REGULAR, covered)
        .select("election_id", "collection", "council_id", "year")
        .join(tables["election_representation"], "election_id", maintain_order="left")
    )
    voters, size = pl.col("voters"), ["collection", "seats"]
    figures = {
        "mean_gallagher": pl.mean("gallagher"),
        "first_choice_won": (pl.col("first_choice_won") * voters).sum() / voters.sum(),
    }
    poll = [*size, "council_id", "year"]
    councils = wards.drop_nulls("gallagher").group_by(poll, maintain_order=True).agg(**figures)
    index, won = (pl.col(name) - pl.col(f"{name}_right") for name in figures)
    within = (
        councils.join(councils.with_columns(pl.col("seats") + 1), poll, maintain_order="left")
        .group_by(size)
        .agg(
            compared=pl.len(),
            fairer=(index < 0).sum(),
            gallagher_change=index.mean().round(8),
            first_choice_change=won.mean(),
        )
    )
    return (
        wards.group_by(size)
        .agg(elections=pl.len(), indexed=pl.count("gallagher"), **figures)
        .join(within, size, "left")
        .with_columns(pl.col("compared", "fairer").fill_null(0), pl.col("mean_gallagher").round(8))
    )


def ballot_order(standing: pl.DataFrame) -> pl.DataFrame:
    """A Scottish file numbers its candidates as the paper lists them."""
    votes, won = (pl.col(name).sort_by("candidate") for name in ("first_preferences", "won"))
    return (
        standing.filter(_SCOTTISH, _REGULAR, ~pl.col("independent"))
        .group_by("year", "election_id", "party")
        .agg(
            pl.len(),
            higher_led=votes.first() > votes.last(),
            one_won=won.first() != won.last(),
            higher_won=won.first() & ~won.last(),
        )
        .filter(len=2)
        .group_by("year")
        .agg(pl.sum("higher_led", "one_won", "higher_won"), pairs=pl.len())
    )


def too_few(tables: Tables) -> pl.DataFrame:
    votes, quota = pl.col("first_preferences"), pl.col("quota")
    return (
        tables["election_party_results"]
        .join(tables["elections"].select("election_id", "quota"), "election_id")
        .filter(~pl.col("independent"), votes // quota > pl.col("candidates"))
        .with_columns(votes_in_quotas=votes / quota)
    )
