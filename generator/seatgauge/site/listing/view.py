"""The table of all elections, which listing.js filters and sorts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from seatgauge.site.shared.audience import body_word
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.margins import ballots_enough
from seatgauge.site.shared.parts import Cell, ElectionLink, plain_cells
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.text import number
from seatgauge.site.shared.wards import ENOUGH, GAP, VOIDED, Key, key_for, standing_cells
from seatgauge.wording import alpha, counted

_AT_FIRST = 200  # rows, as in listing.js
_GAPS = {"none": "No gap", "some": "Any gap", "0.02": "0.02 or more", "0.1": "0.1 or more"}


@dataclass(frozen=True)
class Column:
    head: str
    order: str = ""  # its name in the address. α has none: it grades the place, not the result.
    text: bool = False


COLUMNS = (
    Column("Election", "name", text=True),
    Column("Council", "council", text=True),
    Column("Year", "year"),
    Column(GAP, "gap"),
    Column(ENOUGH, "enough"),
    Column("Seats", "seats"),
    Column("Candidates", "candidates"),
    Column("Ballots", "ballots"),
    Column("α, and the best"),
    Column("Rules", "rules", text=True),
)


@dataclass(frozen=True)
class Filter:
    label: str
    name: str
    groups: Mapping[str, Mapping[str, str]]  # a heading, or "" -> an option's value -> its words


@dataclass(frozen=True)
class ListedElection:
    link: ElectionLink
    tags: str
    collection: str
    council: str
    gap: str  # exact, for the order; empty if there is no verdict
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ListingView:
    synthetic: bool
    key: Key
    our_count: bool
    columns: Sequence[Column]
    filters: Sequence[Filter]
    rows: Sequence[ListedElection]
    rest: Sequence[ListedElection]


def files(directory: Directory) -> Files:
    places = list(directory.collections)
    elections = sorted(
        directory.elections.values(),
        key=lambda e: (
            places.index(e.collection),
            -(e.year or 0),
            e.by_election,
            (e.council or "").lower(),
        ),
    )
    names = {key: own.name for key, own in directory.collections.items()}
    body = body_word(directory.councils, directory).capitalize()
    view = ListingView(
        synthetic=directory.synthetic,
        key=Key(
            len(directory.context.counted_names), key_for(elections, directory).closeness, False
        ),
        our_count=any(_ours(election, directory) for election in elections),
        columns=[replace(c, head=body) if c.order == "council" else c for c in COLUMNS],
        filters=filters(elections, names, body),
        rows=[_row(election, directory) for election in elections[:_AT_FIRST]],
        rest=[_row(election, directory) for election in elections[_AT_FIRST:]],
    )
    about = (
        f"{counted(len(elections), 'election')} in one table, to filter by place and year, and to "
        "sort by how proportional or how close the result was."
    )
    return page("elections/", "listing/page", view, about)


def filters(
    elections: Sequence[Election], places: Mapping[str, str], body: str = "Council"
) -> list[Filter]:
    """Those that leave a choice."""
    councils: dict[str, dict[str, str]] = {name: {} for name in places.values()}
    for own in sorted(elections, key=lambda election: (election.council or "").lower()):
        if own.council_id and own.council:
            councils[places[own.collection]][own.council_id] = own.council
    found = (
        Filter("Place", "collection", {"": places}),
        Filter(body, "council", {name: own for name, own in councils.items() if own}),
        Filter("Year", "year", {"": _options((e.year for e in elections), reverse=True)}),
        Filter("Seats", "seats", {"": _options(e.seats for e in elections)}),
        Filter("Gap", "gap", {"": _GAPS if any(e.gap for e in elections) else {}}),
    )
    return [one for one in found if sum(map(len, one.groups.values())) > 1]


def _options(values: Iterable[int | None], *, reverse: bool = False) -> dict[str, str]:
    return {str(own): str(own) for own in sorted(set(filter(None, values)), reverse=reverse)}


def _ours(election: Election, directory: Directory) -> bool:
    return not election.official and not directory.collections[election.collection].official_rule


def _row(election: Election, directory: Directory) -> ListedElection:
    tags = {
        "by-election": election.by_election,
        "synthetic": directory.collections[election.collection].synthetic,
        "our count": _ours(election, directory),
        VOIDED: bool(election.voided),
    }
    stood = len(directory.roster(election).standing)
    standing = standing_cells(election, ballots_enough(election, directory))
    best = alpha(election.lowest) + " found" * (not election.proven)
    return ListedElection(
        link=ElectionLink(election.election_id, election.ward_name),
        tags=", ".join(tag for tag, applies in tags.items() if applies),
        collection=election.collection,
        council=election.council_id or "",
        gap=f"{election.gap:.6g}"
        if election.gap or (election.gap == 0 and election.proven)
        else "",
        cells=[
            Cell(election.council or "", style="text"),
            Cell(str(election.year or "")),
            standing[GAP],
            standing[ENOUGH],
            *plain_cells(str(election.seats), str(stood), number(election.voters)),
            Cell("" if election.gap is None else f"{alpha(election.value)}, {best}"),
            standing["Rules"],
        ],
    )
