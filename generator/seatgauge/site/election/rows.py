"""All that one election's page is made from, cut from the tables as plain values."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.site.election.explorer.scores import Scores, ScoresByElection
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import (
    Apportionment,
    BallotLength,
    Bound,
    Change,
    CoalitionCount,
    Coalitions,
    Grouping,
    Margin,
    Moment,
    Optimum,
    Outcome,
    Particulars,
    PartyResult,
    Preference,
    Representation,
    Shares,
    Tally,
    Threshold,
    Transfer,
)
from seatgauge.site.election.related.nearby import Nearby, nearby
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import ByElection, Collection, Election, Witness, by_election
from seatgauge.site.shared.roster import Roster

_FIRST_BATCH, _LARGEST_BATCH = 64, 512
_LARGE = (
    "apportionments ballot_lengths coalitions committees optima outcomes preferences stages "
    "thresholds transfers witnesses"
).split()


@dataclass(frozen=True)
class ElectionRows:
    """Only `outcomes`, `optima` and `bounds` hold rows for completed ballots too."""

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
    particulars: Particulars
    naming: Naming
    bounds: Mapping[tuple[str, str, str], Bound]  # by ballots, committee and measure
    coalition_count: int  # `coalitions` may hold only the largest.
    moment: Moment | None
    margin: Margin | None
    changes: tuple[Change, ...]
    shares: Shares
    previous: Shares | None  # in the same ward's last election


def tables_for(tables: Tables, ids: list[str]) -> Tables:
    """The tables, with the largest cut down to what these elections' pages use."""
    wanted = pl.col("election_id").is_in(ids)
    cast = {
        name: tables[name].filter(wanted, ballots="cast")
        for name in ("committees", "witnesses", "coalitions")
    }
    return tables | cast | {name: tables[name].clear() for name in ("payments", "findings_gaps")}


class Surroundings(NamedTuple):
    """All that `ElectionRows` takes from beyond the rows of this election and the previous one."""

    election: Election
    collection: Collection
    roster: Roster
    nearby: Nearby


def surroundings(directory: Directory, key: str) -> Surroundings:
    election = directory.elections[key]
    council = directory.by_council.get(election.council_id or "", [])
    collection = directory.collections[election.collection]
    return Surroundings(election, collection, directory.roster(election), nearby(election, council))


def election_rows(directory: Directory, ids: Iterable[str]) -> Iterator[ElectionRows]:
    """In growing batches, so that the first come soon and the rest cheaply."""
    remaining, size = iter(ids), _FIRST_BATCH
    while batch := list(islice(remaining, size)):
        yield from _rows(directory, batch)
        size = min(4 * size, _LARGEST_BATCH)


def _rows(directory: Directory, ids: list[str]) -> Iterator[ElectionRows]:
    measures, wanted = list(directory.context.measures), pl.col("election_id").is_in(ids)
    tables = directory.tables | {name: directory.tables[name].filter(wanted) for name in _LARGE}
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
    particulars = ByElection(Particulars, tables["elections"])
    groups = ByElection(Grouping, tables["candidates"].drop_nulls("ballot_group"))
    bounds = ByElection(Bound, tables["bounded_values"])
    counts = ByElection(CoalitionCount, tables["coalition_counts"].filter(ballots="cast"))
    moments = ByElection(Moment, tables["deciding_moments"])
    margins = ByElection(Margin, tables["margins"])
    changes = ByElection(Change, tables["margin_changes"])
    parties = ByElection(PartyResult, tables["election_party_results"])
    overall = ByElection(Representation, tables["election_representation"])

    def shares(key: str) -> Shares:
        return Shares(key, directory.elections[key].when, parties[key], overall[key][0])

    for key in ids:
        election, collection, roster, near = surroundings(directory, key)
        (own,) = particulars[key]
        yield ElectionRows(
            election=election,
            collection=collection,
            roster=roster,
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
            nearby=near,
            particulars=own,
            naming=Naming(roster, {row.candidate: row.ballot_group or "" for row in groups[key]}),
            bounds={(row.ballots, row.committee, row.measure): row for row in bounds[key]},
            coalition_count=counts[key][0].coalitions,
            moment=next(iter(moments[key]), None),
            margin=next(iter(margins[key]), None),
            changes=changes[key],
            shares=shares(key),
            previous=shares(own.previous_election_id) if own.previous_election_id else None,
        )


def coalitions_of(rows: pl.DataFrame) -> Coalitions:
    return Coalitions(rows["candidates"].to_list(), rows["voters"].to_list())
