"""The paired bars of one election, in which no two independents are taken for a party."""

import math

from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.paired_bars import Pair
from seatgauge.site.shared.records import members
from seatgauge.site.shared.roster import NO_COLOUR, Person

_PAIRS = 7


def pairs(rows: ElectionRows) -> list[Pair]:
    """Parties, unnamed groups and lone candidates. The smallest without a seat are pooled."""
    election, parties = rows.election, rows.shares.named
    winners = set(members(election.committee))
    sides: dict[str, list[Person]] = {}
    for person in rows.roster.by_votes:
        sides.setdefault(_side(person, rows, person.party in parties), []).append(person)
    found = []
    for label, people in sides.items():
        won = sum(person.candidate in winners for person in people)
        votes = sum(person.first_preferences for person in people) / election.voters
        found.append(Pair(label, people[0].colour, votes, won / election.seats, won))
    found.sort(key=lambda pair: -pair.vote_share)
    small = [pair for pair in found[_PAIRS - 2 :] if not pair.seats]
    if len(found) <= _PAIRS or len(small) < 2:
        return found
    share = math.fsum(pair.vote_share for pair in small)
    rest = Pair(f"{len(small)} others", NO_COLOUR, share, 0, 0)
    return [*(pair for pair in found if pair not in small), rest]


def _side(person: Person, rows: ElectionRows, in_party: bool) -> str:
    if in_party and person.party:
        return person.party
    letter = rows.naming.ballot_groups.get(person.candidate)
    return f"Group {letter}" if letter else person.short_and_party
