"""One year's seats by party, had each rule counted the same ballots."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import ByElection, Election, Record
from seatgauge.site.shared.text import signed
from seatgauge.wording import counted


@dataclass(frozen=True)
class Winners(Record):
    TABLE = "outcomes"
    rule: str
    committee: str


@dataclass(frozen=True)
class Seats:
    count: int
    change: str  # from the real result, if any


@dataclass(frozen=True)
class PartyRow:
    party: str
    colour: str
    seats: Sequence[Seats]


@dataclass(frozen=True)
class SeatsTable:
    caption: str
    heads: Sequence[str]
    rows: Sequence[PartyRow]


def seats_table(
    elections: Sequence[Election],
    winners: ByElection[Winners],
    directory: Directory,
    so_far: str = "",
) -> SeatsTable | None:
    """None if no winner has a party."""
    seats: dict[str, Counter[str | None]] = {}
    real: Counter[str | None] = Counter()
    for election in elections:
        roster = directory.roster(election)
        real.update(winner.party for winner in roster.of(election.committee))
        for row in winners[election.election_id]:
            seats.setdefault(row.rule, Counter()).update(w.party for w in roster.of(row.committee))
    for key in seats.keys() - directory.context.counted_names:  # Only some may have such a row.
        seats[key] = real
    found = {party for own in seats.values() for party in own}
    if not any(found):
        return None
    rules = [rule for key, rule in directory.context.rules.items() if key in seats]
    collection = elections[0].collection
    rows = [
        PartyRow(
            party or NO_PARTY,
            directory.colour(collection, party),
            [_seats(seats[rule.rule][party], real[party]) for rule in rules],
        )
        for party in sorted(found, key=lambda party: (-seats[STUDY_RULE][party], party or ""))
    ]
    caption = (
        f"Seats by party in the {counted(len(elections), 'election')} above"
        f"{f' ({so_far})' * bool(so_far)}, had each rule counted the same ballots"
    )
    return SeatsTable(caption, ["Party", *(rule.name for rule in rules)], rows)


def _seats(count: int, real: int) -> Seats:
    return Seats(count, signed(count - real) if count != real else "")
