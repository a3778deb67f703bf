"""Sheets with a column per candidate, whose cells hold ranks."""

from collections import Counter
from itertools import chain

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.cells import ranks_in
from seatgauge.formats.sheet.table import Layout, Piles, Reading, listed
from seatgauge.formats.text import name_key, quote

_ALWAYS_A_RANK = 64  # Past this and the sheet's width, a number is a code or a score.


def ranks_of(marks: tuple[str, ...], layout: Layout, line: int) -> list[Rank]:
    """The candidates at each rank of one ballot."""
    by_rank: dict[int, list[int]] = {}
    largest = max(_ALWAYS_A_RANK, len(layout.table.columns))
    for number, cell in enumerate(marks, 1):
        if cell:
            ranks = ranks_in(cell)
            if ranks is None or (ranks and max(ranks) > largest):
                name = quote(layout.columns[number - 1].label)
                cause = f"{quote(cell)} under {name} is not a rank (1, 1st or First choice)"
                remedy = "Mend the cell, or name the candidates' columns with --columns"
                raise layout.doubt(cause, remedy, line)
            for rank in ranks:
                by_rank.setdefault(rank, []).append(number)
    return [tuple(by_rank.get(rank, ())) for rank in range(1, max(by_rank, default=0) + 1)]


def fill(layout: Layout, piles: Piles, box: BallotBox, source: Source) -> list[Candidate]:
    values = dict.fromkeys(chain.from_iterable(piles))
    zeros = {value for value in values if cells.rank_in_cell(value) == 0}
    if zeros and all(sum(cell in zeros for cell in marks) == 1 for marks in piles):
        cause = "every ballot has one 0: is that the first choice or no choice? Number ranks from 1"
        raise InputError(cause, line=next(iter(piles.values())).line)
    settled = source.options.layout or source.options.columns
    for marks, pile in piles.items():
        ranks = ranks_of(marks, layout, pile.line)
        if len(ranks) > len(marks) and not (any(ranks[: len(marks)]) or settled):
            cause = f"every number on this row is above {len(marks)}, the number of candidates"
            remedy = "If it holds totals, remove it; if it is a ballot, give --layout candidates"
            raise layout.doubt(cause, remedy, pile.line)
        box.add(ranks, pile.ballots, pile.line)
    return candidates(layout, piles, source)


def candidates(layout: Layout, piles: Piles, source: Source) -> list[Candidate]:
    """The columns' candidates, with notes on what was taken for no rank."""
    values = dict.fromkeys(chain.from_iterable(piles))
    if blanks := [value for value in values if value and ranks_in(value) == ()]:
        source.notes.append(f"Read as no rank: {listed(blanks)}.")
    unranked = [
        column.label
        for place, column in enumerate(layout.columns)
        if not any(ranks_in(marks[place]) for marks in piles)
    ]
    if unranked and not source.options.columns:
        source.notes.append(
            f"Taken for candidates, though on no ballot: {listed(unranked)}. "
            "To leave a column out, name the others with --columns."
        )
    return [Candidate(column.label, source_text=column.label) for column in layout.columns]


def check_labels(layout: Layout) -> None:
    label, times = Counter(name_key(column.label) for column in layout.columns).most_common(1)[0]
    if times > 1:
        raise InputError(f"{times} columns are headed {quote(label)}", line=layout.table.line)


def show(layout: Layout, marks: list[str]) -> list[str]:
    by_rank: dict[int, list[str]] = {}
    for column, cell in zip(layout.columns, marks, strict=True):
        for rank in ranks_in(cell) or ():
            by_rank.setdefault(rank, []).append(quote(column.label))
    return [
        " = ".join(by_rank[rank][:6]) + (" = ..." if by_rank[rank][6:] else "")
        for rank in sorted(by_rank)
    ]


READING = Reading(fill, show)
