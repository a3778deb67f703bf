"""All that one election's page is made from, cut from the tables as plain values."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.site.election.explorer.scores import Scores, ScoresByElection
from seatgauge.site.election.records import (
    Apportionment,
    BallotLength,
    Coalitions,
    Optimum,
    Outcome,
    Preference,
    Tally,
    Threshold,
    Transfer,
)
from seatgauge.site.election.related.nearby import Nearby, nearby
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import ByElection, Collection, Election, Witness, by_election
from seatgauge.site.shared.roster import Roster


@dataclass(frozen=True)
class ElectionRows:
    """Only `outcomes` and `optima` hold rows for completed ballots too."""

    election: Election
    collection: Collection
    roster: Roster
    witness: Witness | None
    transfers: tuple[Transfer, ...]
    tallies: tuple[Tally, ...]
    outcomes: tuple[Outcome, ...]
    optima: tuple[Optimum, ...]
    apportionments: tuple[Apportionment, ...]
    thresholds: tuple[Threshold, ...]
    coalitions: Coalitions
    scores: Scores
    preferences: tuple[Preference, ...]
    lengths: tuple[BallotLength, ...]
    nearby: Nearby


def tables_for(tables: Tables, ids: list[str]) -> Tables:
    """The tables, with the largest cut down to what these elections' pages use."""
    wanted = pl.col("election_id").is_in(ids)
    cast = {
        name: tables[name].filter(wanted, ballots="cast")
        for name in ("committees", "witnesses", "coalitions")
    }
    return tables | cast | {name: tables[name].clear() for name in ("payments", "findings_gaps")}


def election_rows(directory: Directory, ids: Iterable[str]) -> Iterator[ElectionRows]:
    tables, measures = directory.tables, list(directory.context.measures)
    transfers = ByElection(Transfer, tables["transfers"])
    tallies = ByElection(Tally, tables["stages"])
    outcomes = ByElection(Outcome, tables["outcomes"].with_columns(values=pl.struct(measures)))
    optima = ByElection(Optimum, tables["optima"])
    apportionments = ByElection(Apportionment, tables["apportionments"].filter(ballots="cast"))
    thresholds = ByElection(Threshold, tables["thresholds"].filter(ballots="cast"))
    coalitions = by_election(tables["coalitions"].filter(ballots="cast"))
    scores = ScoresByElection(tables, measures)
    preferences = ByElection(Preference, tables["preferences"])
    lengths = ByElection(BallotLength, tables["ballot_lengths"])
    for key in ids:
        election = directory.elections[key]
        yield ElectionRows(
            election=election,
            collection=directory.collections[election.collection],
            roster=directory.roster(election),
            witness=directory.witness(election),
            transfers=transfers[key],
            tallies=tallies[key],
            outcomes=outcomes[key],
            optima=optima[key],
            apportionments=apportionments[key],
            thresholds=thresholds[key],
            coalitions=coalitions_of(coalitions[key]),
            scores=scores[key],
            preferences=preferences[key],
            lengths=lengths[key],
            nearby=nearby(election, directory.by_council.get(election.council_id or "", [])),
        )


def coalitions_of(rows: pl.DataFrame) -> Coalitions:
    return Coalitions(rows["candidates"].to_list(), rows["voters"].to_list())
