"""Typed rows of the tables that describe one election."""

from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.shared.records import Record


@dataclass(frozen=True)
class Transfer(Record):
    TABLE = "transfers"
    stage: int
    action: str
    from_candidate: int | None
    non_transferable: float
    rounding_loss: float
    tie_broken: bool


@dataclass(frozen=True)
class Tally(Record):
    TABLE = "stages"
    stage: int
    candidate: int
    votes: float
    status: str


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
