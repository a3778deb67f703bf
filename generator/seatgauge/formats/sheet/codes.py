"""Numbers such as 99, with which surveys fill the cells that hold no rank."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain

from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.table import Column
from seatgauge.formats.text import whole_number

USUAL = re.compile(r"-\d+|9+[6-9]|8{2,}|7{2,}|10{2,}")
_MOST = 2  # in one sheet, as for "no answer" and "don't know"; more are scores or ids


def among(rows: Collection[Sequence[str]], size: int) -> set[str]:
    """The codes in these different rows, which choose among so many candidates."""
    values = set(chain.from_iterable(rows))
    far = {value for value in values if _is_far(value, size)}
    if len(set(map(cells.key, far))) > _MOST:
        return set()
    repeats = Counter(value for value in far for row in rows if row.count(value) > 1)
    filled = "" not in values and max(map(len, rows), default=0) > 1
    return {
        value
        for value in far
        if repeats[value] > 1 or (USUAL.fullmatch(cells.key(value)) and (repeats[value] or filled))
    }


def under_candidates(columns: Sequence[Column]) -> set[str]:
    """The codes in those of the columns that would otherwise hold ranks."""
    own = [
        column
        for column in columns
        if column.filled
        and not (cells.describes_ballot(column.label) or cells.rank_in_heading(column.label))
        and all(cells.ranks_in(v) is not None or USUAL.fullmatch(v) for v in column.filled)
    ]
    keys = {column.number: set(map(cells.key, column.filled)) for column in own}
    size, places = len(own), Counter(chain.from_iterable(keys.values()))
    # An id or an age has large numbers of its own.
    stray = {v for v, n in places.items() if n == 1 and _is_far(v, size) and not USUAL.fullmatch(v)}
    own = [column for column in own if stray.isdisjoint(keys[column.number])]
    if not any(1 in column.ranks for column in own):
        return set()
    return among(list(zip(*(column.values for column in own), strict=True)), len(own))


def _is_far(value: str, size: int) -> bool:
    return (whole_number(value) or 0) > 2 * size or (value[:1] == "-" and value[1:].isdecimal())
