"""The same ward in other years, and the council's other wards in this one."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.succession import Latest, same_ward


@dataclass(frozen=True)
class Nearby:
    """Only links, so that a page does not depend on another election's results."""

    other_years: tuple[ElectionLink, ...]
    year: int | None  # of the neighbours: for a by-election, the last regular one
    neighbours: tuple[ElectionLink, ...]
    latest: Latest | None


def nearby(election: Election, council: Sequence[Election], latest: Latest | None = None) -> Nearby:
    others = [other for other in council if other.election_id != election.election_id]
    regular = (other.year for other in council if other.year and not other.by_election)
    year = max((year for year in regular if year <= (election.year or 0)), default=None)
    same, neighbours = [], []
    for other in others:
        if same_ward(election, other):
            same.append(ElectionLink(other.election_id, other.when))
        elif other.year == year and not other.by_election:
            neighbours.append(ElectionLink(other.election_id, other.ward_name))
    return Nearby(tuple(same), year, tuple(neighbours), latest)
