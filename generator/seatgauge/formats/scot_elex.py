"""The CSV layout of the scot-elex collection: a header, ballot types, candidates, the ward."""

import re
from collections.abc import Iterator
from itertools import islice

from seatgauge.election import Candidate, Election, check_size
from seatgauge.errors import InputError
from seatgauge.formats import delimited
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, Source
from seatgauge.formats.text import candidate_number, tidy, weight, whole_number

_LABEL = re.compile(r"candidate\s+(\d{1,9})", re.IGNORECASE)


def recognises(source: Source) -> bool:
    """By its labelled candidates; or, in a file that is cut short, by its rows of bare numbers."""
    if re.search(r'(?im)^[ "]*candidate +1[ "]*[,;\t](?![ "]*candidate)', source.text):
        return any(_is_header(cells) for _, cells in islice(_rows(source), 10))
    head = [cells for _, cells in islice(_rows(source), 3)]
    return len(head) > 1 and _is_header(head[0]) and all(c.isdecimal() for c in head[1])


def read(source: Source) -> Election:
    rows = _rows(source)
    header_line, header = next(row for row in rows if _is_header(row[1]))
    size, seats = (whole_number(cell) or 0 for cell in header)
    check_size(size, seats if source.options.seats is None else None, header_line)
    box, candidates, line = BallotBox(), list[Candidate](), header_line
    for line, cells in rows:
        if label := _LABEL.fullmatch(cells[0]):
            if int(label[1]) != len(candidates) + 1 or len(cells) < 2 or len(candidates) == size:
                cause = f"expected the header's {size} candidates in order, each with a name"
                raise InputError(cause, line=line)
            name, party = tidy(cells[1]), tidy(" ".join(cells[2:]))
            candidates.append(Candidate(name, party, source_text=", ".join(cells)))
        elif len(candidates) == size:
            if extra := next(rows, None):
                raise InputError("there is more after the ward's name", line=extra[0])
            return source.election(candidates, box, seats, tidy(", ".join(cells).replace('"', "")))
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


def _rows(source: Source) -> Iterator[delimited.Row]:
    # The collection's own files double the quotation marks around some wards' names.
    return delimited.rows(source.text, strict=False)


def _is_header(cells: list[str]) -> bool:
    return len(cells) == 2 and all(whole_number(cell) is not None for cell in cells)


FORMAT = Format((), recognises, read)
