"""The lists of ballots in a .stv file, as arrays. Numbers are the file's own, from 0."""

import re
from typing import Any, NamedTuple

import numpy as np

from seatgauge.election import MAX_BALLOTS, Integers
from seatgauge.formats.json_values import parse

_LISTS = {"atl": "parties", "btl": "candidates"}
_AFTER_RANKING, _AFTER_COUNT = -1, -2
_STAND_IN = "ballots that were read as arrays"


class Ballots(NamedTuple):
    entries: Integers  # the rankings, laid end to end
    lengths: Integers
    weights: Integers

    @classmethod
    def of(cls, rankings: list[list[int]], weights: list[int]) -> "Ballots":
        entries = [entry for ranking in rankings for entry in ranking]
        columns = entries, list(map(len, rankings)), weights
        return cls(*(np.array(column, np.int64) for column in columns))


def parsed(text: str) -> Any:
    """Any JSON. Ballots written exactly as ConcreteSTV writes them come as `Ballots`, quickly."""
    rest, found = text, {}
    for key, field in reversed(_LISTS.items()):
        opening = f'"{key}":[{{"{field}":['
        start = rest.find(opening)
        end = rest.find("}]", start) if start >= 0 else -1
        if end >= 0 and (ballots := _in_bulk(rest[start + len(opening) : end], field)):
            rest, found[key] = f'{rest[:start]}"{key}":"{_STAND_IN}"{rest[end + 2 :]}', ballots
    try:
        document = parse(rest)
    except ValueError:
        return parse(text)  # for the place of the fault in the whole text
    if found and not (type(document) is dict and all(document.get(k) == _STAND_IN for k in found)):
        return parse(text)
    return document | found if found else document


def _in_bulk(body: str, field: str) -> Ballots | None:
    if "-" in body or not re.match("[0-9]", body):
        return None
    data = body.encode().replace(b'],"n":', b",%d," % _AFTER_RANKING)
    data = data.replace(b'},{"%b":[' % field.encode(), b",%d," % _AFTER_COUNT)
    data += b",%d" % _AFTER_COUNT
    if data.translate(None, b"0123456789,-") or b",," in data:
        return None
    numbers = np.fromstring(data, np.int64, sep=",")
    ends, closes = (np.flatnonzero(numbers == mark) for mark in (_AFTER_RANKING, _AFTER_COUNT))
    if not np.array_equal(ends + 2, closes) or numbers.max() > MAX_BALLOTS:
        return None
    weights = numbers[ends + 1]
    numbers[ends + 1] = _AFTER_COUNT
    return Ballots(numbers[numbers >= 0], np.diff(ends, prepend=-3) - 3, weights)


def expanded(above: Ballots, orders: list[list[int]]) -> Ballots:
    """Rankings of groups as rankings of candidates, where group g stands for `orders[g]`."""
    groups = Ballots.of(orders, [])
    sizes = groups.lengths[above.entries]
    ends = np.concatenate(([0], np.cumsum(sizes)))
    shifts = (np.cumsum(groups.lengths) - groups.lengths)[above.entries] - ends[:-1]
    entries = groups.entries[np.arange(ends[-1]) + np.repeat(shifts, sizes)]
    return Ballots(entries, np.diff(ends[np.cumsum(above.lengths)], prepend=0), above.weights)
