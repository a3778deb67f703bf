"""Dominion's CSV: a column 'Candidate(Rank)' for each oval.

As exported, the header has rows of contests, of choices, and of parties beside 'CvrNumber'.
Offices also publish one contest under a single header row, perhaps as 'Candidate - Rank 1'.
"""

import re

from seatgauge.errors import InputError
from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.exports import marks
from seatgauge.formats.sheet.table import Layout, find_row, padded, table_at
from seatgauge.formats.text import tidy

_CHOICE = re.compile(r"(.+?) ?\((\d{1,9})\)")
_WORDED = re.compile(r"(.+?)[ _:-]+[(\[]?(?:rank|choice)[ _]?(\d{1,9})[)\]]?", re.IGNORECASE)
_CONTEST = re.compile(r"(.+?) ?\((?:Number of positions=(\d{1,9})|Vote For=).*\)", re.IGNORECASE)


def layout(sample: list[Row], source: Source) -> Layout | None:
    last = find_row(sample, lambda row: row[0].lower() == "cvrnumber")
    if last is not None and last >= 2:
        contests, choices = sample[last - 2][1], sample[last - 1][1]
        if _has_ovals(choices) or not (contests[0] or choices[0]):
            return _as_exported(sample, last - 2, source)
    position = find_row(sample, _has_ovals)
    if position is None:
        return None
    table = table_at(sample, position)
    ovals = [
        marks.Oval(column, "", int(found[2]), found[1])
        for column in table.columns
        if (found := _oval(column.heading))
    ]
    values = [cell for oval in ovals for cell in oval.column.filled]
    if position != last and any(marks.is_marked(cell) is None for cell in values):
        return None
    return marks.layout_of(table, ovals, source)


def _oval(heading: str) -> re.Match[str] | None:
    return _CHOICE.fullmatch(heading) or _WORDED.fullmatch(heading)


def _has_ovals(row: list[str]) -> bool:
    choices = {found.groups() for cell in row if (found := _oval(cell))}
    return sum(rank == "2" and (name, "1") in choices for name, rank in choices) > 1


def _as_exported(sample: list[Row], position: int, source: Source) -> Layout:
    header = [row for _, row in sample[position : position + 3]]
    contests, choices, parties = (padded(row, max(map(len, header))) for row in header)
    headings = [choice or own for choice, own in zip(choices, parties, strict=True)]
    table, ovals, contest = table_at(sample, position, 3, headings), [], ""
    for column in table.columns:
        contest = tidy(contests[column.number]) or contest  # In a workbook, cells may be merged.
        if choices[column.number]:
            named, found = _CONTEST.fullmatch(contest), _CHOICE.fullmatch(column.heading)
            if named and named[2] and not found:
                cause = f"the ranked contest {named[1]!r} has a choice without a rank"
                raise InputError(f"{cause}: {column.heading!r}", line=sample[position + 1][0])
            name, rank = (found[1], int(found[2])) if found else (column.heading, 1)
            title, seats = (named[1], named[2]) if named else (contest, None)
            party = parties[column.number]
            ovals.append(
                marks.Oval(column, title, rank, name, party, int(seats) if seats else None)
            )
    return marks.layout_of(table, ovals, source)
