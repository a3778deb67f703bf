"""Every councillor elected in a year, with those who needed no poll."""

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass

from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.site.representation.records import UncontestedWinner, WardPartyResult
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted, in_words, listed, spelt

INDEPENDENTS, OTHERS, UNNAMED = "independents", "other parties", "no party named"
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


def totals(
    councils: Sequence[str],
    year: int,
    directory: Directory,
    codes: Container[str] | None = None,
    named: Container[str] = (),
) -> Totals:
    """In the wards of these councils that are here; or only in those with these `codes`.

    The parties `named` are never pooled, however small.
    """
    won: Counter[str] = Counter()
    independent, winners = set(), list[UncontestedWinner]()
    for key in councils:
        for own in directory.by_council[key]:
            if (
                own.year == year
                and not own.by_election
                and (codes is None or own.ward_code in codes)
            ):
                for row in directory.lookup(WardPartyResult, election_id=own.election_id):
                    won[row.party] += row.seats
                    independent |= {row.party} if row.independent else set()
        listed_here = directory.lookup(UncontestedWinner, council_id=key, year=year)
        winners += [own for own in listed_here if codes is None or own.ward_code in codes]
    unopposed = Counter(own.party for own in winners)
    won, independent = won + unopposed, independent | {"Independent", NO_PARTY}
    seats: Counter[str] = Counter()
    uncontested: Counter[str] = Counter()
    for party in sorted(won, key=lambda party: (party in independent, -won[party], party)):
        side = party if party in named or won[party] >= _LEAST_SHARE * won.total() else OTHERS
        if party in independent:
            side = UNNAMED if party == NO_PARTY else INDEPENDENTS
        seats[side] += won[party]
        uncontested[side] += unopposed[party]
    return Totals(dict(seats), dict(uncontested), winners)


def in_all(own: Totals, year: int, so_far: str = "") -> str:
    parts = listed([f"{side} {number(seats)}" for side, seats in own.seats.items()])
    people = counted(sum(own.seats.values()), "councillor")
    elected = f"In {year}, " + (
        f"{so_far} elected {people}" if so_far else f"{people} were elected"
    )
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
