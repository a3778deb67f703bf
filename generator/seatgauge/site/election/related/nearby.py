"""The same ward in other years, and the council's other wards in this one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import Election


@dataclass(frozen=True)
class Nearby:
    """Only links, so that a page does not depend on another election's results."""

    other_years: tuple[ElectionLink, ...]
    year: int | None  # of the neighbours: for a by-election, the last regular one
    neighbours: tuple[ElectionLink, ...]


def nearby(election: Election, council: Sequence[Election]) -> Nearby:
    others = [other for other in council if other.election_id != election.election_id]
    regular = (other.year for other in council if other.year and not other.by_election)
    year = max((year for year in regular if year <= (election.year or 0)), default=None)
    same, neighbours = [], []
    for other in others:
        if _same_ward(election, other):
            same.append(ElectionLink(other.election_id, other.when))
        elif other.year == year and not other.by_election:
            neighbours.append(ElectionLink(other.election_id, other.ward_name))
    return Nearby(tuple(same), year, tuple(neighbours))


def _same_ward(one: Election, other: Election) -> bool:
    same_code = bool(one.ward_code) and one.ward_code == other.ward_code
    return same_code or _key(one.ward_name) == _key(other.ward_name)


@cache
def _key(ward_name: str) -> str:
    return re.sub(r"\W|\band\b", "", ward_name.casefold())
