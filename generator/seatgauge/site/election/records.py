"""Typed rows of the tables that describe one election."""

from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.shared.records import Record


@dataclass(frozen=True)
class Action(Record):
    TABLE = "official_actions"
    stage: int
    action: str
    candidate: int | None
    ground: str | None
    tied: str | None
    tie_settled_by: str | None
    revaluing: str | None
    numerator: int | None
    denominator: int | None
    decimals: int | None
    exhausted_fraction: float | None
    only_value: float | None
    non_transferable: float
    rounding_loss: float
    quota: float | None
    only_stage: int | None

    @property
    def keep(self) -> float | None:
        """Under Meek's method, the share of each vote that the candidate keeps from now on."""
        return (self.numerator or 0) / (self.denominator or 1) if self.revaluing == "kept" else None


@dataclass(frozen=True)
class Move(Record):
    TABLE = "official_transfers"
    stage: int
    from_candidate: int
    to_candidate: int
    votes: float


@dataclass(frozen=True)
class Tally(Record):
    TABLE = "official_stages"
    stage: int
    candidate: int
    votes: float
    status: str


@dataclass(frozen=True)
class StandIn(Record):
    TABLE = "stand_ins"
    rules: str
    committee: str


@dataclass(frozen=True)
class Outcome(Record):
    TABLE = "outcomes"
    ballots: str
    rule: str
    committee: str
    tie_broken: bool
    values: Mapping[str, float]  # the columns of the measures


@dataclass(frozen=True)
class Optimum(Record):
    """One of the best committees on a measure."""

    TABLE = "optima"
    ballots: str
    measure: str
    value: float
    committee: str
    status: str
    lower_bound: float
    all_listed: bool

    @property
    def proven(self) -> bool:
        return self.status == "optimal"


@dataclass(frozen=True)
class Apportionment(Record):
    TABLE = "apportionments"
    method: str
    method_name: str
    divisors: str
    committee: str
    tie_broken: bool


@dataclass(frozen=True)
class Threshold(Record):
    TABLE = "thresholds"
    method: str
    candidates: str
    voters: int
    seats: int
    threshold: float
    status: str


@dataclass(frozen=True)
class Preference(Record):
    TABLE = "preferences"
    candidate: int
    other: int
    second_preferences: int
    preferred_by: int


@dataclass(frozen=True)
class BallotLength(Record):
    TABLE = "ballot_lengths"
    length: int
    voters: int


@dataclass(frozen=True)
class Coalitions:
    """The solid coalitions, largest first. There can be very many, so they stay as columns."""

    candidates: list[str]
    voters: list[int]


@dataclass(frozen=True)
class CoalitionCount(Record):
    TABLE = "coalition_counts"
    coalitions: int


@dataclass(frozen=True)
class Bound(Record):
    TABLE = "bounded_values"
    ballots: str
    committee: str
    measure: str
    lower_bound: float
    upper_bound: float


@dataclass(frozen=True)
class Particulars(Record):
    """The columns of `elections` that only an election's own page needs."""

    TABLE = "elections"
    above_the_line_ballots: int | None
    previous_election_id: str | None
    boundary_changed: bool | None
    skipped_years: str | None
    most_ranks: int | None


@dataclass(frozen=True)
class Grouping(Record):
    TABLE = "candidates"
    candidate: int
    ballot_group: str | None


@dataclass(frozen=True)
class Moment(Record):
    TABLE = "official_moments"
    stage: int
    decision: str
    ahead: int
    behind: int
    ahead_votes: float
    behind_votes: float
    committee: str


@dataclass(frozen=True)
class Change(Record):
    TABLE = "official_margin_changes"
    from_ranking: str
    to_ranking: str
    voters: int


@dataclass(frozen=True)
class PartyResult(Record):
    TABLE = "election_party_results"
    party: str
    independent: bool
    candidates: int
    first_preferences: int
    seats: int
    vote_share: float
    seat_share: float


@dataclass(frozen=True)
class Representation(Record):
    TABLE = "election_representation"
    seats: int
    gallagher: float | None
    first_choice_won: float
    independent_vote_share: float | None


@dataclass(frozen=True)
class Shares:
    """Votes against seats in one election."""

    election_id: str
    when: str
    parties: tuple[PartyResult, ...]
    overall: Representation
    by_election: bool = False

    @property
    def named(self) -> dict[str, PartyResult]:
        """The parties proper, which leaves out the pools of independents."""
        return {row.party: row for row in self.parties if not row.independent}


@dataclass(frozen=True)
class Resampling(Record):
    TABLE = "resampling"
    draws: int
    same_winners: float
    winners_optimal: float | None
