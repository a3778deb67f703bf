"""A year whose results are still coming in, set only against the same wards the time before."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.representation.coverage import Poll, covered
from seatgauge.site.representation.parties import Side, points, share
from seatgauge.site.representation.records import WardPartyResult
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.text import number, signed
from seatgauge.wording import counted


@dataclass(frozen=True)
class Tally:
    votes: Counter[str]
    seats: Counter[str]

    def share(self, party: str) -> float:
        return self.votes[party] / self.votes.total()


def like_wards(poll: Poll, directory: Directory) -> list[tuple[Election, Election]]:
    """Each with its election of the time before, if that had a poll for as many seats."""
    years = [e.year or 0 for e in directory.elections.values() if e.ward_code]
    last = max((year for year in years if year < poll.figures.year), default=None)
    pairs = ((e, directory.elections.get(e.previous_election_id or "")) for e in poll.elections)
    return [(e, then) for e, then in pairs if then and (then.year, then.seats) == (last, e.seats)]


def table_so_far(poll: Poll, shown: Sequence[Side], directory: Directory) -> Table:
    pairs = like_wards(poll, directory)
    now, then = (_tally([pair[side] for pair in pairs], directory) for side in (0, 1))
    caption = f"Votes and seats in {poll.figures.year}: {covered(poll)}"
    if poll.figures.wards_uncontested:
        caption += ", without the uncontested"
    if pairs:
        which = f"in the same {'wards' if len(pairs) > 1 else 'ward'}"
        if len(pairs) < len(poll.elections):
            which = f"in the {counted(len(pairs), 'ward')} that can be compared"
        caption += f". Changes are since {pairs[0][1].year}, {which}"
    rows = []
    for side in shown:
        votes = seats = ""
        if side.party and side.name in then.votes:
            votes = points(now.share(side.name) - then.share(side.name))
            gain = now.seats[side.name] - then.seats[side.name]
            seats = signed(gain) if gain else "no change"
        elif side.party and pairs:
            votes = f"not listed in {pairs[0][1].year}"
        cells = [Cell(f"{share(side.vote_share)} ", votes), Cell(f"{number(side.seats)} ", seats)]
        rows.append(Row(side.name, cells, colour=side.colour))
    return Table(caption, ["Party", "First preferences", "Seats"], rows)


def _tally(elections: Sequence[Election], directory: Directory) -> Tally:
    found = Tally(Counter(), Counter())
    for election in elections:
        for row in directory.lookup(WardPartyResult, election_id=election.election_id):
            found.votes[row.party] += row.first_preferences
            found.seats[row.party] += row.seats
    return found
