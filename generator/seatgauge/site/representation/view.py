"""One year's votes against its seats."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seatgauge.site.representation.coverage import (
    Poll,
    caution,
    comparable,
    coverage,
    covered,
    unequal_seats,
)
from seatgauge.site.representation.parties import Side, party_table, sides
from seatgauge.site.representation.records import (
    CollectionPartyResult,
    CollectionRepresentation,
    CouncilPartyResult,
    CouncilRepresentation,
    PartyResult,
    Representation,
)
from seatgauge.site.representation.so_far import table_so_far
from seatgauge.site.representation.totals import Totals, in_all, totals, unopposed_table
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.paired_bars import Pair, paired_figure
from seatgauge.site.shared.parts import Figure, Row, Table, plain_cells
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import listed, percent

MANY_INDEPENDENTS = 0.25  # of the first preferences
_POOLED = (
    "Independents, and candidates with no party named, are added up only for display: their voters "
    "are not one party’s supporters, and the index does not pool them."
)


@dataclass(frozen=True)
class VotesAgainstSeats:
    heading: str
    elected: str  # with the uncontested wards, if there were any and no other is missing
    unopposed: Table | None
    summary: str
    figure: Figure | None
    table: Table | None
    warning: str
    notes: str


def council_polls(council_id: str, directory: Directory) -> list[Poll]:
    return _polls(
        directory.lookup(CouncilRepresentation, council_id=council_id),
        lambda year: directory.lookup(CouncilPartyResult, council_id=council_id, year=year),
        directory.by_council[council_id],
    )


def collection_polls(collection: str, directory: Directory) -> list[Poll]:
    return _polls(
        directory.lookup(CollectionRepresentation, collection=collection),
        lambda year: directory.lookup(CollectionPartyResult, collection=collection, year=year),
        directory.elections_of(collection),
    )


def by_year(polls: Sequence[Poll], directory: Directory) -> dict[int, VotesAgainstSeats]:
    """`polls` are newest first."""
    several = len({council for poll in polls for council in poll.councils}) > 1
    return {
        poll.figures.year: _year(poll, earlier, several, directory)
        for poll, earlier in zip(polls, [*polls[1:], None], strict=False)
    }


def years_table(polls: Sequence[Poll]) -> Table:
    rows = [
        Row(
            heading(poll, several=True),
            plain_cells(
                covered(poll),
                number(poll.figures.seats),
                "not yet" if poll.unfinished else _index(poll),
                percent(poll.figures.first_choice_won),
            ),
        )
        for poll in polls
    ]
    heads = ["Year", "Covers", "Seats", "Gallagher index", "First choice won"]
    return Table("Year by year. Compare only years that cover the same places", heads, rows)


def _index(poll: Poll) -> str:
    return number(poll.figures.gallagher or 0, 1) if poll.has_parties else "no parties"


def heading(poll: Poll, *, several: bool) -> str:
    if poll.unfinished:
        return f"{poll.figures.year} so far"
    alone = several and len(poll.councils) == 1 and poll.figures.wards_missing
    return f"{poll.figures.year}: {poll.councils[0]} only" if alone else str(poll.figures.year)


def summary(poll: Poll, earlier: Poll | None) -> str:
    """`earlier` is a year that can be compared."""
    now = poll.figures
    won = f"{percent(now.first_choice_won)} of voters saw their first choice win"
    if earlier:
        won += f", against {percent(earlier.figures.first_choice_won)} in {earlier.figures.year}"
    if not poll.has_parties:
        return f"{won}. No candidate is listed for a party, so there are no parties to compare."
    index = f"The Gallagher index is {number(now.gallagher or 0, 1)}"
    if earlier and earlier.has_parties:
        index += f", against {number(earlier.figures.gallagher or 0, 1)}"
    return f"{won}. {index}; 0 would mean that seats matched first preferences exactly."


def many_independents(poll: Poll) -> str:
    share = poll.figures.independent_vote_share or 0
    if not poll.has_parties or share < MANY_INDEPENDENTS:
        return ""
    return (
        f"Candidates of no named party took {percent(share)} of first preferences, so the index "
        "says little about parties here."
    )


def _polls(
    years: Sequence[Representation],
    parties: Callable[[int], Sequence[PartyResult]],
    elections: Sequence[Election],
) -> list[Poll]:
    """Newest first. One seat cannot follow the votes."""
    return [
        Poll(
            own,
            parties(own.year),
            [e for e in elections if e.year == own.year and not e.by_election],
        )
        for own in sorted(years, key=lambda own: -own.year)
        if own.seats > 1
    ]


def _year(
    poll: Poll, earlier: Poll | None, several: bool, directory: Directory
) -> VotesAgainstSeats:
    before = earlier if earlier and comparable(poll, earlier) else None
    shown = sides(poll, directory) if poll.has_parties else []
    title = heading(poll, several=several)
    voided = [election.ward_name for election in poll.elections if election.voided]
    caption = sentences(
        f"Shares of first preferences and of seats in {title} ({covered(poll)}).",
        f"A court voided the election in {listed(voided)}." if voided and not several else "",
    )
    everyone, year = _with_the_uncontested(poll, directory), poll.figures.year
    unopposed = unopposed_table(everyone, year, directory) if everyone else None
    if poll.unfinished:
        return VotesAgainstSeats(
            heading=title,
            elected=in_all(everyone, year, covered(poll)) if everyone else "",
            unopposed=unopposed,
            summary=f"This is part of a result: {covered(poll)}.",
            figure=None,
            table=table_so_far(poll, shown, directory) if shown else None,
            warning="Shares of seats and the Gallagher index wait until every ward is in.",
            notes="",
        )
    return VotesAgainstSeats(
        heading=title,
        elected=in_all(everyone, year) if everyone else "",
        unopposed=unopposed,
        summary=summary(poll, before),
        figure=paired_figure(caption, [_pair(side) for side in shown]) if shown else None,
        table=party_table(poll, shown, before) if shown else None,
        warning=sentences(many_independents(poll), unequal_seats(poll)),
        notes=sentences(
            coverage(poll),
            caution(poll, earlier) if earlier else "",
            _POOLED if shown and poll.figures.independent_vote_share else "",
        ),
    )


def _with_the_uncontested(poll: Poll, directory: Directory) -> Totals | None:
    if not ((poll.figures.whole or poll.unfinished) and poll.figures.wards_uncontested):
        return None
    councils = [poll.elections[0].council_id or ""]
    if isinstance(poll.figures, CollectionRepresentation):
        councils = [own.council_id for own in directory.councils_of(poll.elections[0].collection)]
    return totals(councils, poll.figures.year, directory)


def _pair(side: Side) -> Pair:
    return Pair(side.short, side.colour, side.vote_share, side.seat_share, side.seats)
