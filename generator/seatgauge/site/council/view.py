"""A council's elections, year by year."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.closest.view import closest
from seatgauge.site.council import history
from seatgauge.site.council.seats import SeatsTable, Winners, seats_table
from seatgauge.site.council.years import SideBySide, side_by_side
from seatgauge.site.maps.view import WardMap, council_wards
from seatgauge.site.representation.transfers import NextParties, council_transfers
from seatgauge.site.representation.view import VotesAgainstSeats, by_year, council_polls
from seatgauge.site.shared.absent import (
    Unopposed,
    absent_wards,
    listed_years,
    not_included,
    so_far,
    uncontested,
    years_of,
)
from seatgauge.site.shared.audience import is_organisation, is_societies
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ElectionLink
from seatgauge.site.shared.records import ByElection, Collection, Council, Election, Record
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.text import sentences
from seatgauge.site.shared.wards import Key, WardTable, key_for, ward_table, whose_winners
from seatgauge.wording import counted, in_words, listed


@dataclass(frozen=True)
class OtherName(Record):
    TABLE = "council_names"
    name: str


@dataclass(frozen=True)
class Closest:
    link: ElectionLink
    ballots: int


@dataclass(frozen=True)
class Year:
    year: int
    newest: bool
    so_far: str
    summary: str
    closest: Closest | None
    map: WardMap | None
    wards: WardTable
    missing: str
    uncontested: Sequence[Unopposed]
    votes: VotesAgainstSeats | None
    seats: SeatsTable | None


@dataclass(frozen=True)
class CouncilView:
    name: str
    collection: Collection
    lineage: history.Lineage | None
    lacking: str
    awaited: dict[int, str]  # the years for which no ballots are in yet
    introduction: str
    key: Key
    has_parties: bool
    years: Sequence[Year]
    next_parties: NextParties | None
    undated: WardTable | None
    by_elections: WardTable | None


@dataclass(frozen=True)
class OrganisationView:
    name: str
    collection: Collection
    introduction: str
    years: SideBySide
    uncontested: Sequence[Unopposed]
    votes: Sequence[VotesAgainstSeats]  # of the years with parties


def files(directory: Directory) -> Files:
    winners = ByElection(Winners, directory.tables["outcomes"].filter(ballots="cast"))
    pages: Files = {}
    for key, council in directory.councils.items():
        if is_organisation(key, directory):
            pages |= _organisation(council, directory)
            continue
        view = council_view(council, winners, directory)
        about = description(view, directory.by_council[key])
        pages |= page(f"councils/{key}/", "council/page", view, about)
    return pages


def _organisation(council: Council, directory: Directory) -> Files:
    key, collection = council.council_id, directory.collections[council.collection]
    elections, votes = directory.by_council[key], by_year(council_polls(key, directory), directory)
    view = OrganisationView(
        name=council.council,
        collection=collection,
        introduction=sentences(at_their_best(elections), whose_winners(elections, collection)),
        years=side_by_side(elections, directory),
        uncontested=uncontested(directory, council_id=key),
        votes=[year for year in votes.values() if year.figure],
    )
    about = (
        f"{view.name}{span(elections)}: who won in {counted(len(elections), 'election')}, how "
        "proportional each result was, and how close."
    )
    return page(f"councils/{key}/", "council/organisation", view, about)


def council_view(
    council: Council, winners: ByElection[Winners], directory: Directory
) -> CouncilView:
    key, collection = council.council_id, directory.collections[council.collection]
    elections = directory.by_council[key]
    votes = by_year(council_polls(key, directory), directory)
    if is_societies(council.collection):
        votes = {year: own for year, own in votes.items() if own.figure}
    lacking = history.lacking(council, directory)
    years: list[Year] = []
    for year in years_of(key, directory):
        own = [e for e in elections if e.year == year and not e.by_election]
        first = closest(own, directory)[: len(own) > 1]
        years.append(
            Year(
                year=year,
                newest=not years,
                so_far=so_far(key, year, directory),
                summary=at_their_best(own),
                closest=next(
                    (
                        Closest(ElectionLink(e.election_id, e.ward_name), margin.ballots_changed)
                        for e, margin in first
                    ),
                    None,
                ),
                map=council_wards(key, year, directory),
                wards=ward_table(f"Results in {year}", own, directory, one_year=True),
                missing=history.wards_lacked(year, [e.ward_name for e in own], lacking.wards[year])
                if year in lacking.wards
                else not_included(absent_wards(key, year, directory)),
                uncontested=uncontested(directory, council_id=key, year=year),
                votes=votes.get(year),
                seats=seats_table(own, winners, directory, so_far(key, year, directory)),
            )
        )
    undated = [e for e in elections if not (e.year or e.by_election)]
    others = newest_first([e for e in elections if e.by_election])
    caption = "By-elections for which we have the ballots"
    return CouncilView(
        name=council.council,
        collection=collection,
        lineage=history.lineage(council, directory),
        lacking=sentences(history.years_lacked(lacking), history.partly_here(lacking)),
        awaited={
            year: f"{year}: {part}. {not_included(absent_wards(key, year, directory))}"
            for year in listed_years(key, directory)
            if (part := so_far(key, year, directory)) and year not in years_of(key, directory)
        },
        introduction=sentences(
            also_known_as(council.council, other_names(key, directory)),
            whose_winners(elections, collection),
        ),
        key=key_for(elections, directory),
        has_parties=any(own.figure for own in votes.values()),
        years=years,
        next_parties=council_transfers(key, directory),
        undated=ward_table("Elections with no year", undated, directory) if undated else None,
        by_elections=ward_table(caption, others, directory) if others else None,
    )


def newest_first(elections: Sequence[Election]) -> list[Election]:
    return sorted(elections, key=lambda election: -(election.year or 0))


def other_names(council_id: str, directory: Directory) -> list[str]:
    return [own.name for own in directory.lookup(OtherName, council_id=council_id)]


def also_known_as(name: str, others: Sequence[str]) -> str:
    different = [other for other in others if other.removeprefix("The ") not in name]
    return f"Also known as {listed(different, 'or')}." if different else ""


def at_their_best(elections: Sequence[Election]) -> str:
    """How many results have no gap, of those with seats to share out."""
    judged = [election for election in elections if election.gap is not None]
    best = sum(election.proven and not election.gap for election in judged)
    if len(judged) < 2:
        return ""
    which = "results" if len(judged) == len(elections) else "results with more than one seat"
    if best == len(judged):
        subject = f"Both {which} are" if best == 2 else f"All {in_words(best)} {which} are"
    elif (best, len(judged)) == (0, 2):
        subject = f"Neither of the two {which} is"
    else:
        subject = f"{in_words(best).capitalize() if best else 'None'} of the "
        subject += f"{in_words(len(judged))} {which} {'are' if best > 1 else 'is'}"
    return f"{subject} as proportional as the ballots allow, by our main measure."


def description(view: CouncilView, elections: Sequence[Election]) -> str:
    what = counted(
        len(elections), "synthetic election" if view.collection.synthetic else "election"
    )
    return (
        f"{view.name}{span(elections)}: who won in {what}, how proportional each result was, "
        "and how seats followed votes."
    )


def span(elections: Sequence[Election], before: str = ", ") -> str:
    years = sorted({election.year for election in elections if election.year})
    if not years:
        return ""
    return f"{before}{years[0]}" + f" to {years[-1]}" * (len(years) > 1)
