"""Sheets with a column per candidate, whose cells hold ranks."""

from collections import Counter
from itertools import chain

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats import non_names
from seatgauge.formats.ballot_box import BallotBox, Rank, highest_first
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.cells import ranks_in
from seatgauge.formats.sheet.table import Layout, Piles, Reading
from seatgauge.formats.text import counted, listed, name_key, quote

_ALWAYS_A_RANK = 64  # Past this and the sheet's width, a number is a code or a score.


def ranks_of(marks: tuple[str, ...], layout: Layout, line: int, source: Source) -> list[Rank]:
    """The candidates at each rank of one ballot."""
    if not any(map(ranks_in, marks)) and (mark := next(filter(non_names.meaning, marks), "")):
        return [non_names.meaning(mark) or ()]  # in place of the ranks
    by_rank: dict[int, list[int]] = {}
    turned = source.options.highest_first
    largest = cells.TOP_SCORE if turned else max(_ALWAYS_A_RANK, len(layout.table.columns))
    for number, cell in enumerate(marks, 1):
        if cell:
            ranks = ranks_in(cell)
            if ranks is None or (ranks and max(ranks) > largest):
                name = quote(layout.columns[number - 1].label)
                cause = f"{quote(cell)} under {name} is not a rank (1, 1st or First choice)"
                remedy = "Mend the cell, or name the candidates' columns with --columns"
                if ranks and max(ranks) <= cells.TOP_SCORE:
                    remedy += ". If the largest number is the favourite, give --highest-first"
                raise layout.doubt(cause, remedy, line)
            for rank in ranks:
                by_rank.setdefault(rank, []).append(number)
    ranked = [tuple(by_rank.get(rank, ())) for rank in range(1, max(by_rank, default=0) + 1)]
    return highest_first(ranked) if turned else ranked


def fill(layout: Layout, piles: Piles, box: BallotBox, source: Source) -> list[Candidate]:
    values = dict.fromkeys(chain.from_iterable(piles))
    zeros = {value for value in values if cells.rank_in_cell(value) == 0}
    options = source.options
    one_zero = zeros and all(sum(cell in zeros for cell in marks) == 1 for marks in piles)
    if one_zero and not options.highest_first:
        cause = "every ballot has one 0: is that the first choice or no choice? Number ranks from 1"
        remedy = "or, if the largest number is the favourite, give --highest-first"
        raise InputError(f"{cause}; {remedy}", line=next(iter(piles.values())).line)
    settled = options.layout or options.columns
    for marks, pile in piles.items():
        ranks = ranks_of(marks, layout, pile.line, source)
        if len(ranks) > len(marks) and not (any(ranks[: len(marks)]) or settled):
            cause = f"every number on this row is above {len(marks)}, the number of candidates"
            remedy = "If it holds totals, remove it; if it is a ballot, give --layout candidates"
            raise layout.doubt(cause, remedy, pile.line)
        box.add(ranks, pile.ballots, pile.line)
    note_highest_first(box, source)
    return candidates(layout, piles, source)


def note_highest_first(box: BallotBox, source: Source) -> None:
    if source.options.highest_first:
        source.used("--highest-first")
        ballots = counted(box.ballots, "ballot")
        source.notes.append(f"The largest number was read as the favourite, on {ballots}.")


def candidates(layout: Layout, piles: Piles, source: Source) -> list[Candidate]:
    """The columns' candidates, with notes on what was taken for no rank."""
    values = dict.fromkeys(chain.from_iterable(piles))
    if blanks := [value for value in values if value and ranks_in(value) == ()]:
        source.notes.append(f"Read as no rank: {listed(blanks)}.")
    words = {value: rank for value in values if (rank := non_names.meaning(value))}
    for word, rank in words.items():
        ballots = counted(sum(pile.ballots for own, pile in piles.items() if word in own), "ballot")
        source.notes.append(f"{quote(word)} was read as {non_names.MEANINGS[rank]}, on {ballots}.")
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
