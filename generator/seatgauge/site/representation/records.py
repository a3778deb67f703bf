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
class WardPartyResult(PartyResult):
    TABLE = "election_party_results"
    first_preferences: int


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

    @property
    def whole(self) -> bool:
        """Whether it covers every ward that had a poll."""
        return self.wards_missing is not None and self.wards_missing == self.wards_uncontested


@dataclass(frozen=True)
class CouncilRepresentation(Representation):
    TABLE = "council_representation"


@dataclass(frozen=True)
class CollectionRepresentation(Representation):
    TABLE = "collection_representation"


@dataclass(frozen=True)
class UncontestedWinner(Record):
    TABLE = "uncontested_winners"
    council_id: str
    ward_code: str
    ward_name: str
    ward_seats: int | None
    name: str
    party: str


@dataclass(frozen=True)
class Transfer(Record):
    year: int
    from_party: str
    to_party: str | None
    voters: int
    available: int


@dataclass(frozen=True)
class CouncilTransfer(Transfer):
    TABLE = "council_party_transfers"


@dataclass(frozen=True)
class CollectionTransfer(Transfer):
    TABLE = "party_transfers"
