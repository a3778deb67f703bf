"""Typed rows of the tables of votes against seats, alike for councils and collections."""

from dataclasses import dataclass

from seatgauge.site.shared.records import Record


@dataclass(frozen=True)
class PartyResult(Record):
    party: str
    independent: bool
    seats: int
    vote_share: float
    seat_share: float


@dataclass(frozen=True)
class CouncilPartyResult(PartyResult):
    TABLE = "party_results"


@dataclass(frozen=True)
class CollectionPartyResult(PartyResult):
    TABLE = "collection_party_results"


@dataclass(frozen=True)
class Representation(Record):
    year: int
    seats: int
    gallagher: float | None
    first_choice_won: float
    independent_vote_share: float | None
    wards: int
    wards_missing: int | None
    wards_uncontested: int | None
    previous_year: int | None


@dataclass(frozen=True)
class CouncilRepresentation(Representation):
    TABLE = "council_representation"


@dataclass(frozen=True)
class CollectionRepresentation(Representation):
    TABLE = "collection_representation"
