"""How many ballots would have been enough to change a result."""

from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election, Record


@dataclass(frozen=True)
class Margin(Record):
    TABLE = "official_margins"
    ballots_changed: int
    committee: str


def margin_of(election: Election, directory: Directory) -> Margin | None:
    return next(iter(directory.lookup(Margin, election_id=election.election_id)), None)


def ballots_enough(election: Election, directory: Directory) -> int | None:
    margin = margin_of(election, directory)
    return margin.ballots_changed if margin else None
