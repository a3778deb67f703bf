"""Spreadsheets with a row per ballot.

An export is known by its signature. Any other sheet's layout is found from its headings, and is
accepted only if the data bear it out.
"""

from collections.abc import Iterator
from itertools import chain, dropwhile, islice

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.formats import delimited
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, ReadOptions, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.cells import rank_in_heading
from seatgauge.formats.sheet.exports import EXPORTS
from seatgauge.formats.sheet.header import find_header, unknown_format
from seatgauge.formats.sheet.piles import sort_into_piles
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, listed, some, table_at
from seatgauge.formats.text import quote

_SAMPLE = 5000  # rows from which the layout is found
_MOST_LISTED = 30  # columns, in a note


def read(source: Source) -> Election:
    return read_rows(delimited.rows(source.text), source)


def read_rows(rows: Iterator[Row], source: Source) -> Election:
    sample: list[Row] = []
    try:
        sample.extend(islice(rows, _SAMPLE))
    except InputError:
        # Quotation marks need to pair up only in a sheet. Is this one?
        leniently = delimited.rows(source.text, strict=False)
        if has_ballots(iter(sample), source.options) or _starts_as_a_sheet(leniently, source):
            raise
        raise unknown_format(1) from None
    layout = _find_layout(sample, source)
    last_line, box = layout.table.header[-1][0], BallotBox()
    body = dropwhile(lambda row: row[0] <= last_line, chain(sample, rows))
    piles = sort_into_piles(body, layout, box, source)
    if not piles:
        raise InputError("there are no valid ballots below the header", line=last_line)
    candidates = layout.reading.fill(layout, piles, box, source)
    if unused := [column.heading for column in layout.left_out if column.heading]:
        more = f" and {len(unused) - _MOST_LISTED:,} more" if unused[_MOST_LISTED:] else ""
        source.notes.append(f"Columns left out: {', '.join(unused[:_MOST_LISTED])}{more}.")
    if unheaded := [c.number for c in layout.left_out if c.filled and not c.heading]:
        source.notes.append(f"Left out: {some(len(unheaded), 'column')} without a heading.")
    if layout.count is not None:
        source.notes.append(f"The column {quote(layout.count.heading)} counts the ballots.")
    return source.election(candidates, box, layout.seats, layout.title)


def has_ballots(rows: Iterator[Row], options: ReadOptions) -> bool:
    """Could these rows be a sheet of ballots? They may yet be refused."""
    sample = list(islice(rows, 500))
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
    for export in EXPORTS:
        if layout := export(sample, source):
            return layout
    position = find_header(sample, source.options)
    if position is None and len(sample) == 1 and {1, 2} <= set(map(rank_in_heading, sample[-1][1])):
        raise InputError("there are no ballots below the header", line=sample[-1][0])
    if position is None or 0 < position == len(sample) - 1:
        raise unknown_format(sample[0][0] if sample else 1)
    layout = layout_of(table_at(sample, position), source)
    if position:
        above = listed((", ".join(filter(None, row)) for _, row in sample[:position]), 2)
        source.notes.append(f"Left out: {some(position, 'row')} above the header, {above}.")
    return layout


FORMAT = Format((".csv", ".tsv"), lambda _: False, read)
