"""Spreadsheets with a row per ballot, or per preference.

An export is known by its signature. Any other sheet's layout is found from its headings, and is
accepted only if the data bear it out.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, dropwhile, islice

from seatgauge.errors import InputError
from seatgauge.formats import advice, delimited, senate
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, Poll, ReadOptions, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet import by_preference, by_rank
from seatgauge.formats.sheet.cells import PICTURE, rank_in_heading
from seatgauge.formats.sheet.exports import EXPORTS
from seatgauge.formats.sheet.header import (
    find_header,
    refuse_headless,
    refuse_longer_header,
    refuse_unmarked,
    refuse_whole_rankings,
    unknown_format,
)
from seatgauge.formats.sheet.notes import note_left_out
from seatgauge.formats.sheet.piles import replaced, sort_into_piles
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, Piles, find_row, table_at
from seatgauge.formats.text import counted, listed, name_key, quote

_SAMPLE = 5000  # rows from which the layout is found
_MOST_ADVISED, _REREAD = 60, 60_000  # names in one refusal, and rows read again to find them
_WIDEST = 50_000  # A cast vote record has a column for each candidate at each rank.
_CONTEST = re.compile(r"(?i)(contest|race|office)[ _]?(name)?")
_RULE = re.compile(r":?-{3,}:?|")  # a cell of the line that some programs draw under a header


def read(source: Source) -> Poll:
    return read_rows(delimited.rows(source.text), source)


def read_rows(rows: Iterator[Row], source: Source) -> Poll:
    sample: list[Row] = []
    try:
        sample.extend(islice(rows, _SAMPLE))
    except InputError:
        # Quotation marks need to pair up only in a sheet. Is this one?
        leniently = delimited.rows(source.text, strict=False)
        if has_ballots(iter(sample), source.options) or _starts_as_a_sheet(leniently, source):
            raise
        raise unknown_format(1, source.options) from None
    for line, row in sample:
        if len(row) > _WIDEST:
            raise InputError(f"{len(row):,} columns; the limit is {_WIDEST:,}", line=line)
    if len(sample) > 1 and all(map(_RULE.fullmatch, sample[1][1])):
        del sample[1]
    try:
        return _read(sample, rows, source)
    except InputError as error:
        first, *others = _names_in_doubt(error, sample, source) or [""]
        if others:
            every = " ".join(map(advice.candidate, (first, *others)))
            error.cause = error.cause.replace(advice.candidate(first), every)
            error.cause += f". In doubt too, and so in that advice: {listed(others)}"
        raise


def _names_in_doubt(error: InputError, sample: list[Row], source: Source) -> list[str]:
    """The name for which a refusal advises --candidate, and all those that would follow it."""
    names: list[str] = []
    for _ in range(min(_MOST_ADVISED, _REREAD // (len(sample) or 1))):
        pieces = (piece for _, piece in advice.given_in(error.cause) if "candidate" in piece)
        if not (
            new := [name for name in next(pieces, {}).get("candidate", ()) if name not in names]
        ):
            return names
        names += new
        options = replace(source.options, keep_names=(*source.options.keep_names, *names))
        try:
            _read(sample, iter(()), Source(b"", options))
        except InputError as following:
            error = following
        else:
            return names
    return []  # So many are no list of candidates.


def _read(sample: list[Row], rows: Iterator[Row], source: Source) -> Poll:
    def below(line: int) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] <= line, chain(sample, rows))

    if (position := _senate_header(sample)) is not None:
        return senate.read(sample[position], below(sample[position][0]), source)
    if table := by_preference.table_of(sample, source):
        return by_preference.read(table, below(table.line), source)
    layout = _find_layout(sample, source)
    last_line, box = layout.table.header[-1][0], BallotBox()
    piles, records = sort_into_piles(below(last_line), layout, box, source)
    if not piles:
        raise InputError("there are no valid ballots below the header", line=last_line)
    candidates = layout.reading.fill(layout, _with_write_ins(piles, layout, source), box, source)
    note_left_out(layout.left_out, layout.count, source)
    _check_contest(layout, source)
    return Poll(candidates, box, records, layout.seats, layout.title)


def _check_contest(layout: Layout, source: Source) -> None:
    """A --contest that has chosen nothing is harmless, unless the sheet has other contests."""
    contest = source.options.contest
    if not contest or ("--contest", contest) in source.matched:
        return
    wanted = name_key(contest)
    if any(wanted in name_key(column.heading) for column in layout.columns):
        source.used("--contest")
        return
    for column in layout.left_out:
        fits = {wanted in name_key(value) for value in column.filled}
        if _CONTEST.fullmatch(column.heading) or wanted in map(name_key, column.filled):
            if fits == {True}:
                source.used("--contest")
            elif fits:
                cause = f"{quote(column.heading)} holds {listed(column.filled)}"
                remedy = f"keep only the rows of {quote(contest)}, or give no --contest"
                raise InputError(f"--contest cannot choose among rows, and {cause}; {remedy}")
        elif wanted in name_key(column.heading) and "1" in column.filled:
            cause = f"--contest fits {quote(column.heading)}, which would be left out"
            raise layout.doubt(cause, "Name the contest's columns with --columns")


def _senate_header(sample: list[Row]) -> int | None:
    return find_row(sample, lambda row: row[0].lower() == "state" and senate.is_header(row))


def _with_write_ins(piles: Piles, layout: Layout, source: Source) -> Piles:
    pictured = [pile for marks, pile in piles.items() if PICTURE in marks]
    if not pictured:
        return piles
    if layout.reading is not by_rank.READING:
        cause = "a picture lies on an empty cell of this ballot; type its mark there, or remove it"
        raise InputError(cause, line=pictured[0].line)
    ballots = counted(sum(pile.ballots for pile in pictured), "ballot")
    source.notes.append(f"A picture in an empty cell was read as 'Write-in', on {ballots}.")
    return replaced(PICTURE, "Write-in", piles)


def has_ballots(rows: Iterator[Row], options: ReadOptions) -> bool:
    """Could these rows be a sheet of ballots? They may yet be refused."""
    sample = list(islice(rows, 500))
    if _senate_header(sample) is not None or by_preference.table_of(sample, Source(b"", options)):
        return True
    try:
        return any(export(sample, Source(b"", options)) for export in EXPORTS) or (
            find_header(sample, options) is not None
        )
    except InputError:  # An export was recognised, and has a question to ask.
        return True


def _starts_as_a_sheet(rows: Iterator[Row], source: Source) -> bool:
    try:
        sample = list(islice(rows, 500))
        _find_layout(sample, Source(b"", source.options))
    except InputError:
        return False
    return True


def _find_layout(sample: list[Row], source: Source) -> Layout:
    refuse_headless(sample, source.options)
    for export in EXPORTS:
        if layout := export(sample, source):
            return layout
    if not source.options.columns:
        by_preference.refuse_other_headings(sample)
    position = find_header(sample, source.options)
    if position is None and len(sample) == 1 and {1, 2} <= set(map(rank_in_heading, sample[-1][1])):
        raise InputError("there are no ballots below the header", line=sample[-1][0])
    if position is None or 0 < position == len(sample) - 1:
        refuse_whole_rankings(sample)
        if len(sample) > 1:
            refuse_unmarked(table_at(sample, 0))
        raise unknown_format(sample[0][0] if sample else 1, source.options)
    refuse_longer_header(table := table_at(sample, position), source)
    layout = layout_of(table, source)
    if position:
        above = listed((", ".join(filter(None, row)) for _, row in sample[:position]), 2)
        source.notes.append(f"Left out: {counted(position, 'row')} above the header, {above}.")
    return layout


FORMAT = Format((".csv", ".tsv"), lambda _: False, read)
