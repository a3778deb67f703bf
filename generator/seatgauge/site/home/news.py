"""The year that `--add` brought, with which the home page leads."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from seatgauge.bundle.added import is_added
from seatgauge.site.findings.questions.answer import SCOTLAND
from seatgauge.site.representation.coverage import covered
from seatgauge.site.representation.totals import totals
from seatgauge.site.representation.view import VotesAgainstSeats, by_year, collection_polls
from seatgauge.site.shared.absent import so_far, years_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council
from seatgauge.site.shared.text import number

_NAMED = 3


@dataclass(frozen=True)
class News:
    year: int
    covered: str
    seats: str
    votes: VotesAgainstSeats
    councils: Sequence[tuple[Council, str]]  # those with results, and how many


def news(directory: Directory) -> News | None:
    polls = collection_polls(SCOTLAND, directory)[:2]
    if not polls or not is_added(SCOTLAND, year := polls[0].figures.year):
        return None
    councils, part = directory.councils_of(SCOTLAND), covered(polls[0]) * polls[0].unfinished
    elected = totals([own.council_id for own in councils], year, directory)
    most = islice(sorted(elected.seats.items(), key=lambda item: -item[1]), _NAMED)
    return News(
        year,
        part or "every ward is in",
        f"Most seats, of {number(sum(elected.seats.values()))}: "
        + ", ".join(f"{side} {number(seats)}" for side, seats in most)
        + ".",
        by_year(polls, directory)[year],
        [
            (own, so_far(own.council_id, year, directory) or "all in")
            for own in councils
            if year in years_of(own.council_id, directory)
        ],
    )
