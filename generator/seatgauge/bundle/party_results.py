"""Votes against seats: by election, by council and year, and by collection and year."""

from collections.abc import Mapping

import polars as pl

from seatgauge.bundle.added import WARDS_TO_COME, is_added
from seatgauge.bundle.declared import official
from seatgauge.bundle.schema import Tables, schemas

NO_PARTY = "No party named"
_COUNCIL, _COLLECTION = ["council_id", "year"], ["collection", "year"]


def party_tables(tables: Tables, ward_counts: Mapping[tuple[str, int], int]) -> Tables:
    """`ward_counts` is the number of wards by collection and year, where it is known."""
    standing = standing_candidates(tables)
    regular = standing.filter(~pl.col("by_election"), pl.col("year").is_not_null())
    in_councils = regular.filter(pl.col("council_id").is_not_null())
    wards = tables["wards"].join(
        tables["councils"].select("council_id", "collection"), "council_id"
    )
    totals = pl.DataFrame(
        [(*key, count) for key, count in ward_counts.items()],
        {"collection": pl.String, "year": pl.Int64, "len": pl.Int64},
        orient="row",
    )
    found = {
        "election_party_results": _parties(standing, ["election_id"]),
        "party_results": _parties(in_councils, _COUNCIL),
        "collection_party_results": _parties(regular, _COLLECTION),
        "election_representation": _representation(standing, ["election_id"]),
        "council_representation": _yearly(
            in_councils, _COUNCIL, wards, wards.group_by(_COUNCIL).len()
        ),
        "collection_representation": _yearly(regular, _COLLECTION, wards, totals),
    }
    coming = pl.col("year").is_in([key[1] for key in ward_counts if is_added(*key)]) & WARDS_TO_COME
    for name in ("council_representation", "collection_representation"):
        found[name] = found[name].with_columns(
            gallagher=pl.when(coming).then(None).otherwise("gallagher")
        )
    return {name: schemas()[name].conform(frame) for name, frame in found.items()}


def standing_candidates(tables: Tables) -> pl.DataFrame:
    """Each candidate who stood, whether they won, and the list that they count towards."""
    members = pl.col("committee").str.split(" ").cast(pl.List(pl.Int64))
    winners = official(tables).select("election_id", winners=members)
    elections = tables["elections"].select("election_id", *_COLLECTION, "council_id", "by_election")
    parties = tables["parties"].select("collection", "party", "independent")
    independent = pl.col("independent").fill_null(True)
    # Independents who share a column of the ballot paper ran as one list.
    column = pl.coalesce("group " + pl.col("ballot_group"), pl.col("candidate").cast(pl.String))
    # Shared votes are asked for by a pattern, since earlier releases' tables lack them.
    return (
        tables["candidates"]
        .filter(~pl.col("withdrawn"))
        .join(elections, "election_id", maintain_order="left")
        .join(winners, "election_id", maintain_order="left")
        .join(parties, ["collection", "party"], how="left", maintain_order="left")
        .with_columns(
            independent,
            votes=pl.coalesce("^shared_first_preferences$", "first_preferences"),
            won=pl.col("winners").list.contains(pl.col("candidate")),
            labelled=pl.col("party").is_not_null(),
            party=pl.col("party").fill_null(NO_PARTY),
            list=pl.when(independent).then(pl.col("election_id") + " " + column),
        )
    )


def _shares(standing: pl.DataFrame, scope: list[str], by: list[str]) -> pl.DataFrame:
    votes, seats = pl.col("votes"), pl.col("seats")
    return (
        standing.group_by(*scope, *by, maintain_order=True)
        .agg(
            pl.sum("votes", "first_preferences"),
            pl.col("independent").all(),
            candidates=pl.len(),
            seats=pl.sum("won"),
        )
        .with_columns(
            vote_share=votes / votes.sum().over(scope), seat_share=seats / seats.sum().over(scope)
        )
    )


def _parties(standing: pl.DataFrame, scope: list[str]) -> pl.DataFrame:
    """Largest first, and independents last."""
    shares = _shares(standing, scope, ["party"])
    return shares.sort([*scope, "independent", -pl.col("first_preferences"), "party"])


def _representation(standing: pl.DataFrame, scope: list[str]) -> pl.DataFrame:
    votes = pl.col("votes")
    # Rounded, so that the order in which threads add the squares does not show.
    squares = (pl.col("vote_share") - pl.col("seat_share")).pow(2).sum()
    index = (
        _shares(standing, scope, ["party", "list"])
        .group_by(scope)
        .agg(gallagher=(100 * (squares / 2).sqrt()).round(8))
    )
    return (
        standing.group_by(scope)
        .agg(
            pl.col("labelled").any(),
            voters=pl.sum("first_preferences"),
            seats=pl.sum("won"),
            first_choice_won=(votes * pl.col("won")).sum() / votes.sum(),
            independent_vote_share=(votes * pl.col("independent")).sum() / votes.sum(),
            wards=pl.col("election_id").n_unique(),
            councils=pl.col("council_id").fill_null("").unique().sort().str.join(" "),
        )
        .join(index, scope)
        .with_columns(pl.when("labelled").then(pl.col("gallagher", "independent_vote_share")))
        .sort(scope)
    )


def _yearly(
    standing: pl.DataFrame, scope: list[str], wards: pl.DataFrame, totals: pl.DataFrame
) -> pl.DataFrame:
    uncontested = wards.group_by(scope).agg(wards_uncontested=pl.sum("uncontested"))
    return (
        _representation(standing, scope)
        .join(totals, scope, how="left", maintain_order="left")
        .join(uncontested, scope, how="left", maintain_order="left")
        .with_columns(
            wards_missing=pl.col("len").cast(pl.Int64) - pl.col("wards"),
            previous_year=pl.col("year").shift().over(scope[0], "councils"),
        )
    )
