"""The parties of one year, with the small ones added together, and their change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.site.representation.coverage import Poll, seats_comparable
from seatgauge.site.representation.records import PartyResult
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import Party
from seatgauge.site.shared.roster import NO_COLOUR
from seatgauge.site.shared.text import fine_percent, number, signed

_LEAST_SHARE = 0.01  # of the first preferences; less will do for a party with a seat on one council
_LONGEST_LABEL = 17


@dataclass(frozen=True)
class Side:
    """A party, or a pool."""

    name: str
    short: str
    colour: str
    results: Sequence[PartyResult]
    party: bool = False

    @property
    def vote_share(self) -> float:
        return math.fsum(own.vote_share for own in self.results)

    @property
    def seat_share(self) -> float:
        return math.fsum(own.seat_share for own in self.results)

    @property
    def seats(self) -> int:
        return sum(own.seats for own in self.results)


def short_name(name: str, party: Party | None) -> str:
    return party.abbreviation if party and len(name) > _LONGEST_LABEL else name


def sides(poll: Poll, directory: Directory) -> list[Side]:
    """Largest first; then the small parties; then those of no party."""
    collection = poll.elections[0].collection
    parties = [own for own in poll.parties if not own.independent]
    one_body = len(poll.councils) < 2
    named = [own for own in parties if own.vote_share >= _LEAST_SHARE or (one_body and own.seats)]
    if len(parties) - len(named) == 1:
        named = parties
    found: list[Side] = []
    for own in named:
        short = short_name(own.party, directory.party(collection, own.party))
        short = own.party if any(side.short == short for side in found) else short
        found.append(Side(own.party, short, directory.colour(collection, own.party), [own], True))
    rest = [own for own in parties if own not in named]
    alone = [own for own in poll.parties if own.independent and own.party != NO_PARTY]
    unnamed = [own for own in poll.parties if own.party == NO_PARTY]
    pools = [
        Side(f"{len(rest)} other parties", "Other parties", NO_COLOUR, rest),
        Side("Independents, added up", "Independents", NO_COLOUR, alone),
        Side(NO_PARTY, NO_PARTY, NO_COLOUR, unnamed),
    ]
    return found + [pool for pool in pools if pool.results]


def party_table(poll: Poll, shown: Sequence[Side], earlier: Poll | None) -> Table:
    """`earlier` is a year that can be compared. A pool has other members each time: no change."""
    before = earlier if earlier and earlier.has_parties else None
    caption = f"Votes and seats in {poll.figures.year}"
    if poll.figures.wards_uncontested:
        caption += ", in the contested wards"
    if before:
        caption += f", with the change since {before.figures.year}"
    rows = []
    for side in shown:
        texts = share(side.vote_share), share(side.seat_share), number(side.seats)
        notes = changes(side, poll, before) if before and side.party else ("", "", "")
        cells = [Cell(f"{text} ", note) for text, note in zip(texts, notes, strict=True)]
        rows.append(Row(side.name, cells, colour=side.colour))
    return Table(caption, ["Party", "First preferences", "Share of seats", "Seats"], rows)


def changes(side: Side, poll: Poll, earlier: Poll) -> tuple[str, str, str]:
    """In the share of votes, the share of seats, and the seats."""
    then = next((own for own in earlier.parties if own.party == side.name), None)
    if not then:
        return f"not listed in {earlier.figures.year}", "", ""
    seats = signed(side.seats - then.seats) if side.seats != then.seats else "no change"
    return (
        points(side.vote_share - then.vote_share),
        points(side.seat_share - then.seat_share),
        seats if seats_comparable(poll, earlier) else "",
    )


def points(change: float) -> str:
    rounded = round(100 * change, 1)
    return f"{signed(rounded, 1)} points" if rounded else "no change"


def share(part: float) -> str:
    return "under 0.1%" if 0 < part < 0.0005 else fine_percent(part)
