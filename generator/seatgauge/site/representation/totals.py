"""Every councillor elected in a year, with those who needed no poll."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.representation.records import SeatTotal, UncontestedWinner
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted, in_words, listed, spelt

INDEPENDENTS, OTHERS = "independents", "other parties"
_LEAST_SHARE = 0.005  # of the seats, for a party to be named


@dataclass(frozen=True)
class Totals:
    seats: dict[str, int]  # largest first; then the other parties, and then the independents
    uncontested: dict[str, int]
    unopposed: Sequence[UncontestedWinner]

    @property
    def unfilled(self) -> int:
        """The seats for which nobody stood."""
        seats = {own.ward_code: own.ward_seats for own in self.unopposed if own.ward_seats}
        return sum(seats.values()) - sum(own.ward_code in seats for own in self.unopposed)


def totals(councils: Sequence[str], year: int, directory: Directory) -> Totals:
    """For councils whose every ward is accounted for."""
    rows = [
        row for key in councils for row in directory.lookup(SeatTotal, council_id=key, year=year)
    ]
    won: Counter[str] = Counter()
    for row in rows:
        won[row.party] += row.seats
    seats: Counter[str] = Counter()
    uncontested: Counter[str] = Counter()
    for row in sorted(rows, key=lambda row: (row.independent, -won[row.party], row.party)):
        named = row.party if won[row.party] >= _LEAST_SHARE * won.total() else OTHERS
        side = INDEPENDENTS if row.independent else named
        seats[side] += row.seats
        uncontested[side] += row.uncontested
    winners = [
        w
        for key in councils
        for w in directory.lookup(UncontestedWinner, council_id=key, year=year)
    ]
    return Totals(dict(seats), dict(uncontested), winners)


def in_all(own: Totals, year: int) -> str:
    parts = listed([f"{side} {number(seats)}" for side, seats in own.seats.items()])
    elected = f"In {year}, {counted(sum(own.seats.values()), 'councillor')} were elected"
    if own.unopposed:
        elected += f", counting {in_words(len(own.unopposed))} in uncontested wards"
    return sentences(
        f"{elected}: {parts}.",
        f"Nobody stood for {spelt(own.unfilled, 'more seat')}." if own.unfilled else "",
    )


def unopposed_table(own: Totals, year: int, directory: Directory) -> Table:
    several = len({winner.council_id for winner in own.unopposed}) > 1
    rows = []
    for winner in own.unopposed:
        council = directory.councils[winner.council_id]
        ward = winner.ward_name + f", {council.council}" * several
        cells = [Cell(winner.party, style="text"), Cell(ward, style="text")]
        rows.append(
            Row(winner.name, cells, colour=directory.colour(council.collection, winner.party))
        )
    heads = "Councillor", "Party", "Ward"
    return Table(f"Elected without a poll in {year}", heads, rows, heads)
