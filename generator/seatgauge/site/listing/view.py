"""The table of all elections, which listing.js filters and sorts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from seatgauge.site.council.wards import standing_cells
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, ElectionLink, plain_cells
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.text import number


@dataclass(frozen=True)
class Filter:
    label: str
    name: str
    options: Sequence[str | int]


@dataclass(frozen=True)
class ListedElection:
    link: ElectionLink
    tags: Sequence[str]
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ListingView:
    synthetic: bool
    rule_count: int
    filters: Sequence[Filter]
    rows: Sequence[ListedElection]


def files(directory: Directory) -> Files:
    elections = list(directory.elections.values())
    view = ListingView(
        synthetic=directory.synthetic,
        rule_count=len(directory.context.counted_names),
        filters=filters(elections),
        rows=[_row(e, directory.collections[e.collection].synthetic) for e in elections],
    )
    return page("elections/", "listing/page", view)


def filters(elections: Sequence[Election]) -> list[Filter]:
    """Those that leave a choice."""
    councils = dict.fromkeys(e.council for e in elections if e.council)
    found = (
        Filter("Council", "council", sorted(councils, key=str.lower)),
        Filter("Year", "year", _ascending(e.year for e in elections)),
        Filter("Seats", "seats", _ascending(e.seats for e in elections)),
    )
    return [one for one in found if len(one.options) > 1]


def _ascending(values: Iterable[int | None]) -> list[int]:
    return sorted({value for value in values if value})


def _row(election: Election, synthetic: bool) -> ListedElection:
    tags = {"by-election": election.by_election, "synthetic": synthetic}
    sizes = str(election.seats), str(election.candidates), number(election.voters)
    return ListedElection(
        link=ElectionLink(election.election_id, election.ward_name),
        tags=[tag for tag, applies in tags.items() if applies],
        cells=[
            Cell(election.council or "", style="text"),
            *plain_cells(str(election.year or ""), *sizes),
            *standing_cells(election),
        ],
    )
