"""Where each party's voters went next, in a council or a collection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.site.representation.parties import short_name
from seatgauge.site.representation.records import CouncilTransfer, Transfer
from seatgauge.site.shared.absent import so_far
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import fine_percent, sentences

_LEAST_SHARE = 0.02  # of the first preferences, for a party to be shown
_MOST_PARTIES = 6
NOBODY = "Nobody"


@dataclass(frozen=True)
class Voters:
    """Those who put one party first in one year."""

    party: str
    name: str  # short enough for a heading
    year: int
    flows: Mapping[str | None, Transfer]  # by the next party

    @property
    def total(self) -> int:
        return self.flows[None].available

    def share(self, party: str | None) -> str:
        return fine_percent(self.flows[party].voters, self.total)

    def share_where_it_stood(self, party: str) -> str:
        return fine_percent(self.flows[party].voters, self.flows[party].available)


@dataclass(frozen=True)
class NextParties:
    summary: str
    newest: Table
    earlier: Sequence[Table]


class Transfers:
    """One council's or one collection's rows."""

    def __init__(
        self, rows: Sequence[Transfer], collection: str, directory: Directory, council_id: str = ""
    ) -> None:
        self._collection, self._directory, self._council_id = collection, directory, council_id
        flows: dict[int, dict[str, dict[str | None, Transfer]]] = {}
        for row in rows:
            if row.available:
                flows.setdefault(row.year, {}).setdefault(row.from_party, {})[row.to_party] = row
        shown = {year: self._largest(year, flows[year]) for year in sorted(flows, reverse=True)}
        self.years = {year: own for year, own in shown.items() if own}  # newest first

    def name(self, party: str) -> str:
        return short_name(party, self._directory.party(self._collection, party))

    def is_party(self, party: str) -> bool:
        known = self._directory.party(self._collection, party)
        return party != NO_PARTY and not (known and known.independent)

    def favourite(self, voters: Voters) -> str | None:
        """The party that most of them ranked next, unless none did or two are level."""
        counts = {to: row.voters for to, row in voters.flows.items() if to and self.is_party(to)}
        most = [to for to, count in counts.items() if count == max(counts.values()) > 0]
        return most[0] if len(most) == 1 else None

    def summary(self, now: Voters, then: Voters | None = None) -> str:
        """`then` are the same party's voters in an earlier year."""
        whose = f"Of the ballots that put {now.name} first in {self._when(now.year)}"
        nobody = f"{now.share(None)} ranked nobody outside the party"
        nobody += f", against {then.share(None)} in {then.year}" if then else ""
        to = self.favourite(now)
        pool = max(now.flows, key=lambda own: now.flows[own].voters if own else -1)
        if pool and not self.is_party(pool) and now.flows[pool].voters:
            whom = "a candidate with no party named" if pool == NO_PARTY else "an independent"
            return f"{whose}, {now.share(pool)} went next to {whom}, and {nobody}."
        if not to:
            return f"{whose}, {nobody}."
        then = then if then and to in then.flows else None
        both = [now, then] if then else [now]
        shares = [own.share_where_it_stood(to) for own in both]
        stood = f"{shares[0]}, against {shares[1]}" if then else shares[0]
        return sentences(
            f"{whose}, {now.share(to)} went next to {self.name(to)}, more than to any other party.",
            f"In {then.year} it was {then.share(to)}." if then else "",
            f"Where {self.name(to)} stood, the share is {stood}."
            if shares != [own.share(to) for own in both]
            else "",
            f"Another {nobody}.",
        )

    def table(self, year: int) -> Table:
        shown = self.years[year]
        reached = sorted({to for voters in shown for to in voters.flows if to})
        named = [own.party for own in shown if own.party in reached]
        named += [to for to in reached if not self.is_party(to)]
        others = [to for to in reached if to not in named]
        rows = []
        for voters in shown:
            rest = [voters.flows[to].voters for to in others if to in voters.flows]
            pooled = Cell(fine_percent(sum(rest), voters.total) if rest else "–")
            cells = [_cell(voters, to) for to in named] + [pooled] * bool(others)
            colour = self._directory.colour(self._collection, voters.party)
            rows.append(Row(voters.name, [*cells, Cell(voters.share(None))], colour=colour))
        heads = ["First choice", *map(self.name, named), *["Other parties"] * bool(others), NOBODY]
        caption = (
            f"The next party in {self._when(year)}, as a share of each party’s ballots. "
            "In brackets: of those on which it stood."
        )
        return Table(caption, heads, rows)

    def _when(self, year: int) -> str:
        part = self._council_id and so_far(self._council_id, year, self._directory)
        return f"{year} ({part})" if part else str(year)

    def _largest(
        self, year: int, flows: Mapping[str, Mapping[str | None, Transfer]]
    ) -> list[Voters]:
        """Independents' voters are not one party's, so they are left out."""
        everyone = [Voters(party, self.name(party), year, own) for party, own in flows.items()]
        least = _LEAST_SHARE * sum(own.total for own in everyone)
        large = [own for own in everyone if self.is_party(own.party) and own.total >= least]
        return sorted(large, key=lambda own: -own.total)[:_MOST_PARTIES]


def council_transfers(council_id: str, directory: Directory) -> NextParties | None:
    rows = directory.lookup(CouncilTransfer, council_id=council_id)
    transfers = Transfers(rows, directory.councils[council_id].collection, directory, council_id)
    if not transfers.years:
        return None
    newest, *earlier = transfers.years
    return NextParties(
        transfers.summary(transfers.years[newest][0]),
        transfers.table(newest),
        [transfers.table(year) for year in earlier],
    )


def _cell(voters: Voters, to: str) -> Cell:
    if to not in voters.flows:
        return Cell("–")
    share, stood = voters.share(to), voters.share_where_it_stood(to)
    return Cell(f"{share} ", f"({stood})" * (stood != share))
