"""Which elections are of one ward, and where a place's latest election is."""

import re
from dataclasses import dataclass
from functools import cache

from seatgauge.facts import facts_of
from seatgauge.site.shared.absent import TO_COME, absent_wards, years_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council, Election, Record


@dataclass(frozen=True)
class Merger(Record):
    TABLE = "councils"
    council_id: str
    formed: int | None
    abolished: int | None
    successor: str | None


@dataclass(frozen=True)
class Latest:
    """The same ward's latest election; or its council's latest year, if that lacks the ward."""

    address: str
    text: str
    council_id: str
    election_id: str | None = None


def merger(council: Council, directory: Directory) -> Merger:
    return directory.lookup(Merger, council_id=council.council_id)[0]


def successor(council: Council, directory: Directory) -> Council | None:
    """The council that it was merged into, if that is in this build."""
    name = merger(council, directory).successor
    found = directory.lookup(Council, collection=council.collection, council=name)
    return found[0] if found else None


def latest(election: Election, directory: Directory) -> Latest | None:
    """Nothing, where no regular election of this place is later."""
    if not (election.council_id and election.year):
        return None
    own = directory.councils[election.council_id]
    council = successor(own, directory) or own
    key = council.council_id
    held = [e for e in directory.by_council[own.council_id] if not e.by_election]
    same = {e.year: e for e in held if same_ward(election, e)}
    later = {*filter(None, same), *finished_years(key, directory)}
    years = sorted((year for year in later if year > election.year), reverse=True)
    # One body's elections may be of different places, unless all its wards vote together.
    together = facts_of(election.collection).vote_together
    for year in years[:1] if together else years:
        if other := same.get(year):
            return Latest(f"elections/{other.election_id}/", other.label, key, other.election_id)
    if together and years:
        return Latest(f"councils/{key}/?year={years[0]}", f"{council.council}, {years[0]}", key)
    return None


def same_ward(one: Election, other: Election) -> bool:
    """Of two elections of one council."""
    same_code = bool(one.ward_code) and one.ward_code == other.ward_code
    return same_code or _key(one.ward_name) == _key(other.ward_name)


def first_name(ward_name: str) -> str:
    """Some wards have since been given a second: 'Balmain - Baludarri (Leather Jacket) Ward'."""
    first, _, second = ward_name.partition(" - ")
    return first if second and "Ward" in ward_name else ward_name


def finished_years(council_id: str, directory: Directory) -> list[int]:
    """Those of the council's years in which no ward is still to come."""
    return [
        year
        for year in years_of(council_id, directory)
        if all(ward.cause != TO_COME for ward in absent_wards(council_id, year, directory))
    ]


@cache
def _key(ward_name: str) -> str:
    return re.sub(r"\W|\b(and|ward)\b", "", first_name(ward_name).casefold())
