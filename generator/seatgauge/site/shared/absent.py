"""The wards that have no election on this site, and why."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.bundle.added import is_added
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Record

UNCONTESTED, NO_FILE = "uncontested", "the source has no ballot file"
NOT_BUILT, TO_COME = "not in this build", "still to come"


@dataclass(frozen=True)
class ListedWard(Record):
    ward_code: str
    ward_name: str
    uncontested: bool


@dataclass(frozen=True)
class MissingWard(ListedWard):
    TABLE = "missing_wards"


@dataclass(frozen=True)
class Ward(ListedWard):
    TABLE = "wards"
    year: int
    election_id: str | None


@dataclass(frozen=True)
class Unopposed(Record):
    TABLE = "unopposed"
    ward_id: str
    name: str
    party: str | None
    ward_name: str
    seats: int
    collection: str
    council_id: str | None
    council: str | None
    year: int | None

    @property
    def address(self) -> str:
        return f"elections/{self.ward_id}/"

    @property
    def label(self) -> str:
        return ", ".join(str(part) for part in (self.ward_name, self.council, self.year) if part)


@dataclass(frozen=True)
class AbsentWard:
    council_id: str
    year: int
    ward_code: str
    name: str
    cause: str

    @property
    def address(self) -> str:
        return f"councils/{self.council_id}/#not-included-{self.year}"


def uncontested(directory: Directory, **equal: str | int) -> Sequence[Unopposed]:
    """A user's uncontested wards, each by its first candidate. They have pages of their own."""
    return directory.lookup(Unopposed, position=1, **equal)


def years_of(council_id: str, directory: Directory) -> list[int]:
    """Those in which the council has a regular election here, newest first."""
    regular = (e for e in directory.by_council[council_id] if not e.by_election)
    return sorted({election.year for election in regular if election.year}, reverse=True)


def listed_years(council_id: str, directory: Directory) -> list[int]:
    """Those, and any for which its wards are listed though no result is in yet."""
    listed = {ward.year for ward in directory.lookup(Ward, council_id=council_id)}
    return sorted({*listed, *years_of(council_id, directory)}, reverse=True)


def so_far(council_id: str, year: int, directory: Directory) -> str:
    """'12 of 21 wards so far'; or nothing, unless the year's results are still coming in."""
    wards = directory.lookup(Ward, council_id=council_id, year=year)
    done = sum(bool(ward.election_id or ward.uncontested) for ward in wards)
    coming = done < len(wards) and is_added(directory.councils[council_id].collection, year)
    return f"{done} of {len(wards)} wards so far" * coming


def absent_wards(council_id: str, year: int, directory: Directory) -> list[AbsentWard]:
    wards = directory.lookup(Ward, council_id=council_id, year=year)
    causes: dict[str, tuple[ListedWard, str]] = {
        ward.ward_code: (ward, NOT_BUILT) for ward in wards if not ward.election_id
    }
    added = is_added(directory.councils[council_id].collection, year)
    for missing in directory.lookup(MissingWard, council_id=council_id, year=year):
        causes[missing.ward_code] = missing, TO_COME if added else NO_FILE
    return [
        AbsentWard(council_id, year, code, own.ward_name, UNCONTESTED if own.uncontested else cause)
        for code, (own, cause) in causes.items()
    ]


def all_absent(directory: Directory) -> list[AbsentWard]:
    return [
        ward
        for council_id in directory.councils
        for year in listed_years(council_id, directory)
        for ward in absent_wards(council_id, year, directory)
    ]


def not_included(wards: Sequence[AbsentWard]) -> str:
    """Semicolons part the names, since many hold a comma or an 'and'."""
    openings = {
        UNCONTESTED: "Uncontested, so there was no poll and there are no ballots",
        NO_FILE: "The source has no ballot file for",
        NOT_BUILT: "Not in this build",
        TO_COME: "Still to come",
    }
    return " ".join(
        f"{opening}: {'; '.join(names)}."
        for cause, opening in openings.items()
        if (names := [ward.name for ward in wards if ward.cause == cause])
    )
