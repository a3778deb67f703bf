"""The Australian Electoral Commission's formal preferences for the Senate, from 2019.

A row is a ballot paper: where it was cast, then the number in each group's box, then in each
candidate's. A state has millions of rows, so they are read as a stream.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, block_of
from seatgauge.formats.base import Poll, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.text import counted, decode, quote, tidy, whole_number

_START = re.compile(rb'(?:\xef\xbb\xbf)?"?State"?,[^\r\n]*Paper ?No"?,[^\r\n]*\r?\n')
_BOX = re.compile(r"([A-Z]{1,3}) ?:(.*)")
_PLACE = 6  # columns before the boxes
_LEAST_BELOW = 6  # preferences, for a vote below the line
_NUMERALS = [str(number) for number in range(1, 1000)]
_PLAIN = frozenset(["", *_NUMERALS])
_TICKS = ("*", "/")  # which the law reads as 1
_LONGEST_LINE = 1 << 20
_BLOCK = 50_000  # different ballots that are held as Python values


def is_header(row: list[str]) -> bool:
    return len(row) > _PLACE and row[_PLACE - 1].replace(" ", "").lower() == "paperno"


def read_stream(stream: IO[bytes], source: Source) -> Poll | None:
    """None unless it is as the commission writes it. A copy saved otherwise is read as a sheet."""
    if not _START.fullmatch(first := stream.readline(_LONGEST_LINE)):
        return None
    header = next(csv.reader([decode(first, source.options.encoding, [])]))
    if not is_header(header := [cell.strip() for cell in header]):
        return None
    return read((1, header), _rows(stream), source)


def read(header: Row, rows: Iterable[Row], source: Source) -> Poll:
    candidates, groups = _paper(header)
    start, width = _PLACE + len(groups), _PLACE + len(groups) + len(candidates)
    box, types, records = BallotBox(), Counter[tuple[int, ...]](), 0
    above, ended, least = 0, 0, min(_LEAST_BELOW, len(candidates))
    for line, row in rows:
        if not _PLAIN.issuperset(row[_PLACE:]):
            if is_header(row) and row[_PLACE:] == header[1][_PLACE:]:
                continue
            row = row[:_PLACE] + [_numeral(cell, line) for cell in row[_PLACE:]]
        if len(row) < _PLACE or any(row[width:]):
            cause = f"{len(row)} cells under a header of {width}; is the file cut short?"
            raise InputError(cause, line=line)
        records += 1
        boxes = row[start:]
        ranking = order = _in_sequence(boxes)
        if len(order) < least:
            order = _in_sequence(boxes := row[_PLACE:start])
            ranking = list(chain.from_iterable(groups[number - 1] for number in order))
            above += bool(order)
        if ranking:
            types[tuple(ranking)] += 1
            ended += len(order) + boxes.count("") < len(boxes)
        else:
            box.reject(1, "informal")
        if len(types) == _BLOCK:
            box.add_regular(*block_of(types))
            types.clear()
    box.add_regular(*block_of(types))
    source.notes.append(
        f"By the Senate's rules, {counted(above, 'ballot')} counted above the line, for each "
        f"group's candidates in order; and {ended:,} ended at a missing or repeated number."
    )
    return Poll(candidates, box, records, numbered=True)


def _rows(stream: IO[bytes]) -> Iterator[Row]:
    # Below the header only the numbers are read, so any encoding will do.
    text = io.TextIOWrapper(stream, "latin-1", newline="")
    reader = csv.reader(iter(lambda: text.readline(_LONGEST_LINE), ""), strict=True)
    try:
        yield from ((reader.line_num + 1, row) for row in reader if any(map(str.strip, row)))
    except csv.Error as error:
        raise InputError(f"this line cannot be read ({error})", line=reader.line_num + 1) from None


def _paper(header: Row) -> tuple[list[Candidate], list[list[int]]]:
    """The candidates, and the numbers of each group's. The groups end where a letter recurs."""
    line, headings = header
    parties: dict[str, str] = {}
    members: dict[str, list[int]] = {}
    candidates: list[Candidate] = []
    for heading in filter(None, headings[_PLACE:]):
        if not (found := _BOX.fullmatch(tidy(heading))):
            cause = f"{quote(heading)} is no box of a Senate ballot paper, like 'A:SMITH Jo'"
            raise InputError(f"{cause}; files before 2019 do not name the candidates", line=line)
        column, name = found[1], found[2].strip()
        if candidates or column in parties or column == "UG":
            candidates.append(Candidate(name or heading, parties.get(column, ""), False, heading))
            members.setdefault(column, []).append(len(candidates))
        else:
            parties[column] = name
    check_size(len(candidates), None, line)
    if empty := [column for column in parties if column not in members]:
        raise InputError(f"group {empty[0]} has no candidates; is the file cut short?", line=line)
    return candidates, [members[column] for column in parties]


def _in_sequence(boxes: list[str]) -> list[int]:
    """The boxes, from 1, that hold 1, 2, 3, ..., up to a missing or repeated number."""
    order = []
    for numeral in _NUMERALS:
        if boxes.count(numeral) != 1:
            break
        order.append(boxes.index(numeral) + 1)
    return order


def _numeral(cell: str, line: int) -> str:
    number = 1 if (cell := cell.strip()) in _TICKS else whole_number(cell or "0")
    if number is None:
        raise InputError(f"{quote(cell)} is not a preference", line=line)
    return str(number or "")
