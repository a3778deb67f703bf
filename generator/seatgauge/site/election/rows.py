"""All that one election's page is made from, cut from the tables as plain values."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.site.election.explorer.scores import Scores, ScoresByElection
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import (
    Action,
    Apportionment,
    BallotLength,
    Bound,
    Change,
    CoalitionCount,
    Coalitions,
    Grouping,
    Moment,
    Move,
    Optimum,
    Outcome,
    Particulars,
    PartyResult,
    Preference,
    Representation,
    Resampling,
    Shares,
    StandIn,
    Tally,
    Threshold,
)
from seatgauge.site.election.related.nearby import Nearby, nearby
from seatgauge.site.shared.audience import is_organisation, is_societies
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.luck import Chance, Drawn, Luck
from seatgauge.site.shared.margins import Margin
from seatgauge.site.shared.records import ByElection, Collection, Election, Witness, by_election
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.succession import latest

# The tables that a page reads, and whether it needs only their rows for the ballots as cast.
_TABLES = dict.fromkeys(
    "apportionments coalition_counts coalitions committees thresholds witnesses".split(), True
) | dict.fromkeys(
    "ballot_lengths bounded_values candidates drawn_winners elections official_actions "
    "official_margin_changes official_margins official_moments official_stages official_transfers "
    "optima outcomes preferences resampling stand_in_actions stand_in_stages stand_in_transfers "
    "stand_ins win_chances".split(),
    False,
)
_OF_THE_PREVIOUS_TOO = "election_party_results", "election_representation"


@dataclass(frozen=True)
class ElectionRows:
    """Only `outcomes`, `optima` and `bounds` hold rows for completed ballots too."""

    election: Election
    collection: Collection
    roster: Roster
    witness: Witness | None
    actions: tuple[Action, ...]
    moves: tuple[Move, ...]
    tallies: tuple[Tally, ...]
    stand_ins: tuple[StandIn, ...]  # if its own rules are unknown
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
    resampling: Resampling | None
    luck: Luck | None  # if papers are drawn at random
    shares: Shares
    previous: Shares | None  # in the same ward's last election
    organisation: bool  # whether its council is one

    @property
    def for_members(self) -> bool:
        """Whether it is taken for a society's, whose page opens only what a member would ask."""
        return self.organisation or (
            is_societies(self.election.collection) and not self.shares.named
        )


class Surroundings(NamedTuple):
    """All that `ElectionRows` takes from beyond the rows of this election and the previous one."""

    election: Election
    collection: Collection
    roster: Roster
    nearby: Nearby
    organisation: bool


def surroundings(directory: Directory, key: str) -> Surroundings:
    election = directory.elections[key]
    council = directory.by_council.get(election.council_id or "", [])
    collection = directory.collections[election.collection]
    near = nearby(election, council, latest(election, directory))
    organisation = is_organisation(election.council_id, directory)
    return Surroundings(election, collection, directory.roster(election), near, organisation)


@dataclass(frozen=True)
class Excerpt:
    """What some elections' rows are made from. It is quick to cut, and to hand to a worker."""

    tables: Tables
    context: Context
    around: dict[str, Surroundings]
    witnesses: dict[str, Witness | None]
    elections: dict[str, Election]  # the previous ones too


def excerpt(directory: Directory, ids: Sequence[str]) -> Excerpt:
    elections = [directory.elections[key] for key in ids]
    both = [*ids, *filter(None, (each.previous_election_id for each in elections))]
    own, cast = pl.col("election_id"), pl.col("ballots") == "cast"
    wanted = {name: own.is_in(ids) & (cast if only else True) for name, only in _TABLES.items()}
    wanted |= dict.fromkeys(_OF_THE_PREVIOUS_TOO, own.is_in(both))
    return Excerpt(
        {name: directory.tables[name].filter(rows) for name, rows in wanted.items()},
        directory.context,
        {key: surroundings(directory, key) for key in ids},
        {each.election_id: directory.witness(each) for each in elections},
        {key: directory.elections[key] for key in both},
    )


def election_rows(directory: Directory, ids: Iterable[str]) -> Iterator[ElectionRows]:
    return rows_of(excerpt(directory, list(ids)))


def rows_of(excerpt: Excerpt) -> Iterator[ElectionRows]:
    tables, measures = excerpt.tables, list(excerpt.context.measures)

    def transcripts(part: str) -> pl.DataFrame:
        return pl.concat([tables[f"official_{part}"], tables[f"stand_in_{part}"]])

    actions = ByElection(Action, transcripts("actions"))
    moves = ByElection(Move, transcripts("transfers"))
    tallies = ByElection(Tally, transcripts("stages"))
    stand_ins = ByElection(StandIn, tables["stand_ins"])
    outcomes = ByElection(Outcome, tables["outcomes"].with_columns(values=pl.struct(measures)))
    optima = ByElection(Optimum, tables["optima"])
    apportionments = ByElection(Apportionment, tables["apportionments"])
    thresholds = ByElection(Threshold, tables["thresholds"])
    coalitions = by_election(tables["coalitions"])
    scores = ScoresByElection(tables, measures)
    preferences = ByElection(Preference, tables["preferences"])
    lengths = ByElection(BallotLength, tables["ballot_lengths"])
    particulars = ByElection(Particulars, tables["elections"])
    groups = ByElection(Grouping, tables["candidates"].drop_nulls("ballot_group"))
    bounds = ByElection(Bound, tables["bounded_values"])
    counts = ByElection(CoalitionCount, tables["coalition_counts"])
    moments = ByElection(Moment, tables["official_moments"])
    margins = ByElection(Margin, tables["official_margins"])
    changes = ByElection(Change, tables["official_margin_changes"])
    chances = ByElection(Chance, tables["win_chances"])
    redrawn = ByElection(Resampling, tables["resampling"])
    drawn = ByElection(Drawn, tables["drawn_winners"])
    parties = ByElection(PartyResult, tables["election_party_results"])
    overall = ByElection(Representation, tables["election_representation"])

    def shares(key: str) -> Shares:
        held = excerpt.elections[key]
        return Shares(key, held.when, parties[key], overall[key][0], held.by_election)

    for key, (election, collection, roster, near, organisation) in excerpt.around.items():
        (own,) = particulars[key]
        yield ElectionRows(
            election=election,
            collection=collection,
            roster=roster,
            witness=excerpt.witnesses[key],
            actions=actions[key],
            moves=moves[key],
            tallies=tallies[key],
            stand_ins=stand_ins[key],
            outcomes=outcomes[key],
            optima=optima[key],
            apportionments=apportionments[key],
            thresholds=thresholds[key],
            coalitions=coalitions_of(coalitions[key]),
            scores=scores[key],
            preferences=preferences[key],
            lengths=lengths[key],
            nearby=near,
            organisation=organisation,
            particulars=own,
            naming=Naming(roster, {row.candidate: row.ballot_group or "" for row in groups[key]}),
            bounds={(row.ballots, row.committee, row.measure): row for row in bounds[key]},
            coalition_count=counts[key][0].coalitions,
            moment=next(iter(moments[key]), None),
            margin=next(iter(margins[key]), None),
            changes=changes[key],
            resampling=next(iter(redrawn[key]), None) if election.rules else None,
            luck=Luck(election.committee, chances[key], drawn[key]) if drawn[key] else None,
            shares=shares(key),
            previous=shares(own.previous_election_id) if own.previous_election_id else None,
        )


def coalitions_of(rows: pl.DataFrame) -> Coalitions:
    return Coalitions(rows["candidates"].to_list(), rows["voters"].to_list())
