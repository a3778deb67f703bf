"""Spreadsheets with a row per ballot: a column per rank, or a column per candidate."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from seatgauge.election import MAX_CANDIDATES, Candidate, Election
from seatgauge.errors import InputError
from seatgauge.formats import delimited
from seatgauge.formats import sheet_cells as cells
from seatgauge.formats.ballot_box import OVERVOTE, BallotBox, Rank
from seatgauge.formats.base import Format, Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet_layout import Layout, find_layout
from seatgauge.formats.text import name_key, quote, tidy, weight, whole_number

_SAMPLE = 5000  # rows from which the layout is found
_JOINED = re.compile(r"\s*[=|;,/]\s*")


@dataclass
class _Pile:
    """The rows that hold the same marks."""

    line: int
    ballots: int = 0


_Piles = dict[tuple[str, ...], _Pile]


def read(source: Source) -> Election:
    return read_rows(delimited.rows(source.text), source, not source.text.endswith("\n"))


def read_rows(rows: Iterator[Row], source: Source, may_be_cut: bool = False) -> Election:
    sample = list(islice(rows, _SAMPLE))
    layout = find_layout(sample, source.options)
    header_line, headings = layout.header
    box = BallotBox()
    piles = _sort_into_piles((r for r in chain(sample, rows) if r[0] > header_line), layout, box)
    if not piles:
        raise InputError("there are no ballots below the header", line=header_line)
    if layout.by_rank:
        names = _fill_by_rank(piles, box, may_be_cut)
    else:
        names = [cells.split_grid_heading(headings[n])[1] for n in layout.columns]
        _fill_by_candidate(piles, names, box)
    used = {*layout.columns, layout.count, layout.validity}
    if unused := [heading for n, heading in enumerate(headings) if heading and n not in used]:
        source.notes.append(f"Columns left out: {', '.join(unused)}.")
    if layout.count is not None:
        source.notes.append(f"The column {quote(headings[layout.count])} counts the ballots.")
    return source.election([Candidate(name, source_text=name) for name in names], box)


def _sort_into_piles(rows: Iterable[Row], layout: Layout, box: BallotBox) -> _Piles:
    headings, piles = layout.header[1], _Piles()
    for line, row in rows:
        if len(row) > len(headings):
            cause = f"{len(row)} cells under a header of {len(headings)}; is a separator unquoted?"
            raise InputError(cause, line=line)
        if row == headings:  # Two exports, one after the other.
            continue
        if row[0].lower().rstrip(":s") in ("total", "grand total"):
            raise InputError("this row looks like totals, not a ballot; remove it", line=line)
        row = row + [""] * (len(headings) - len(row))
        count = 1 if layout.count is None else weight(row[layout.count], line)
        if layout.validity is not None and not _is_valid(row[layout.validity], line):
            box.reject(count)
            continue
        marks = tuple([row[n] for n in layout.columns])
        if marks not in piles:
            piles[marks] = _Pile(line)
        piles[marks].ballots += count
    return piles


def _is_valid(cell: str, line: int) -> bool:
    if cell.lower() not in cells.VALIDITY:
        raise InputError(f"{quote(cell)} under 'valid' is neither true nor false", line=line)
    return cells.VALIDITY[cell.lower()]


def _fill_by_rank(piles: _Piles, box: BallotBox, may_be_cut: bool) -> list[str]:
    """Returns the names, in order of first appearance; or by number, if all are numbers."""
    uses, first_line = Counter[str](), dict[str, int]()
    for marks, pile in piles.items():
        for cell in marks:
            uses[cell] += pile.ballots
            first_line.setdefault(cell, pile.line)
    keys = {cell: str(whole_number(cell) or name_key(cell)) for cell in uses}
    known = set(keys.values()) - cells.SKIPPED - cells.OVERVOTES
    # "Ash = Elm" is an equal ranking only if Ash and Elm also stand alone.
    tied = {k for k in known if len(parts := _JOINED.split(k)) > 1 and set(parts) <= known}
    spellings: dict[str, list[str]] = {}
    for cell, key in keys.items():
        if key in known - tied:
            spellings.setdefault(key, []).append(cell)
        if len(spellings) > MAX_CANDIDATES:
            cause = f"{quote(cell)} is a name past the limit of {MAX_CANDIDATES} candidates"
            raise InputError(cause, line=first_line[cell])
    if may_be_cut:
        _check_last_name(piles, spellings, uses)
    names = {key: tidy(max(found, key=uses.__getitem__)) for key, found in spellings.items()}
    if all(whole_number(key) is not None for key in names):
        numbers = [whole_number(key) or 0 for key in names if whole_number(key)]
        whole = max(numbers, default=0) <= MAX_CANDIDATES
        order = range(1, max(numbers, default=0) + 1) if whole else sorted(numbers)
        names = {str(number): str(number) for number in order}  # And 0 is a skipped rank.
    ranks: dict[str, Rank] = {key: (number,) for number, key in enumerate(names, 1)}
    ranks |= dict.fromkeys(tied | cells.OVERVOTES, OVERVOTE)
    for marks, pile in piles.items():
        box.add([ranks.get(keys[cell], ()) for cell in marks], pile.ballots, pile.line)
    return list(names.values())


def _check_last_name(piles: _Piles, spellings: dict[str, list[str]], uses: Counter[str]) -> None:
    """A file cut in the middle of a name would otherwise gain a candidate."""
    marks, pile = next(reversed(piles.items()))
    last = next((cell for cell in reversed(marks) if cell), "")
    key = name_key(last)
    if key in spellings and spellings[key] == [last] and uses[last] == pile.ballots == 1:
        for other in (*spellings, *cells.SKIPPED, *cells.OVERVOTES):
            if other != key and other.startswith(key) and len(key) < len(other) > 4:
                cause = f"the file ends in {quote(last)}, which looks like {quote(other)} cut short"
                raise InputError(cause, line=pile.line)


def _fill_by_candidate(piles: _Piles, names: list[str], box: BallotBox) -> None:
    zeros = [sum(cells.rank_in_cell(cell) == 0 for cell in marks) for marks in piles]
    if set(zeros) == {1}:
        cause = "every ballot has one 0: is that the first choice or no choice? Number ranks from 1"
        raise InputError(cause, line=next(iter(piles.values())).line)
    for marks, pile in piles.items():
        by_rank: dict[int, list[int]] = {}
        for number, cell in enumerate(marks, 1):
            for rank in _ranks_in(cell, names[number - 1], pile.line):
                by_rank.setdefault(rank, []).append(number)
        ranks = [tuple(by_rank.get(rank, ())) for rank in range(1, max(by_rank, default=0) + 1)]
        box.add(ranks, pile.ballots, pile.line)


def _ranks_in(cell: str, name: str, line: int) -> list[int]:
    """A form with tick boxes can give one candidate several ranks: '1st, 3rd'."""
    if cell in ("", "NaN") or name_key(cell) in cells.SKIPPED:
        return []
    parts = re.split(r", |; ?", cell) if cells.rank_in_cell(cell) is None else [cell]
    ranks = [cells.rank_in_cell(part) for part in parts]
    if any(rank is None or rank > MAX_CANDIDATES for rank in ranks):
        cause = f"{quote(cell)} under {quote(name)} is not a rank (1, 1st or First choice)"
        raise InputError(cause, line=line)
    return [rank for rank in ranks if rank]


FORMAT = Format((".csv", ".tsv"), lambda _: False, read)
