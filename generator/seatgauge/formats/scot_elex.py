"""The CSV layout of the scot-elex collection: a header, ballot types, candidates, the ward."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from seatgauge.election import MAX_CANDIDATES, Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import delimited
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.bulk import read_in_bulk
from seatgauge.formats.text import candidate_number, from_text_cell, tidy, weight, whole_number

_LABEL = re.compile(r"candidate\s+(\d{1,9})", re.IGNORECASE)
_AS_PUBLISHED = re.compile(r'[0-9]+,[0-9]+,?(\n[0-9,\n]+),\n(?="?Candidate 1"?,)')


def recognises(source: Source) -> bool:
    """By its labelled candidates; or, in a file that is cut short, by its rows of bare numbers."""
    if _AS_PUBLISHED.match(source.text):
        return True
    if re.search(r'(?im)^[ "]*candidate +1[ "]*[,;\t](?![ "]*candidate)', source.text):
        return any(_is_header(cells) for _, cells in islice(_rows(source.text), 10))
    head = [cells for _, cells in islice(_rows(source.text), 3)]
    return len(head) > 1 and _is_header(head[0]) and all(c.isdecimal() for c in head[1])


def read(source: Source) -> Poll:
    text, bulk = source.text, None
    if found := _AS_PUBLISHED.match(text):
        size = whole_number(text[: text.index(",")]) or 0
        if size <= MAX_CANDIDATES and text.find(",,", *found.span(1)) < 0:
            bulk = read_in_bulk(text, found.span(1), size, _as_blt)
        if bulk:  # Leave blank lines in the ballots' place, so that the rest keep their numbers.
            blanks = "\n" * (text.count("\n", *found.span(1)) + 1)
            text = text[: found.start(1)] + blanks + text[found.end() :]
    rows = _rows_as_published(text) if bulk else _rows(text)
    header_line, header = next((row for row in rows if _is_header(row[1])), (1, ["0", "0"]))
    size, seats = (whole_number(cell) or 0 for cell in header)
    check_size(size, None, header_line)
    box, candidates, line = bulk or BallotBox(), list[Candidate](), header_line
    for line, cells in rows:
        is_title = len(candidates) == size and len(cells) == 1
        if not is_title and (label := _LABEL.fullmatch(cells[0])):
            if int(label[1]) != len(candidates) + 1 or len(cells) < 2 or len(candidates) == size:
                cause = f"expected the header's {size} candidates in order, each with a name"
                raise InputError(cause, line=line)
            name, party = (from_text_cell(tidy(t)) for t in (cells[1], " ".join(cells[2:])))
            candidates.append(Candidate(name, party, source_text=", ".join(cells)))
        elif len(candidates) == size:
            if extra := next(rows, None):
                raise InputError("there is more after the ward's name", line=extra[0])
            title = from_text_cell(tidy(", ".join(cells).replace('"', "")))
            return Poll(candidates, box, box.ballots, seats, title, line=header_line, numbered=True)
        elif candidates:
            break
        else:
            ranks = [(candidate_number(cell, size, line),) if cell else () for cell in cells[1:]]
            box.add(ranks, weight(cells[0], line), line)
    cause = (
        f"the header says {size} candidates, so they and the ward's name should follow the "
        f"ballots; found {len(candidates)} candidates. Is the file cut short?"
    )
    raise InputError(cause, line=line)


def _as_blt(lines: str) -> str:
    return (lines.removesuffix(",") + ",\n").replace(",\n", " 0\n").replace(",", " ")[:-1]


def _rows(text: str) -> Iterator[delimited.Row]:
    # The collection's own files double the quotation marks around some wards' names.
    return delimited.rows(text, strict=False)


def _rows_as_published(text: str) -> Iterator[delimited.Row]:
    """The separator is known here, so that no name can mislead a guess at it."""
    for line, content in enumerate(text.split("\n"), 1):
        if not content:  # as are all those of ballots that were read in bulk
            continue
        try:
            cells = next(csv.reader([content], skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"this line cannot be read ({error})", line=line) from None
        if cells := delimited.trimmed([cell.strip() for cell in cells]):
            yield line, cells


def _is_header(cells: list[str]) -> bool:
    return len(cells) == 2 and all(whole_number(cell) is not None for cell in cells)


FORMAT = Format((), recognises, read)
