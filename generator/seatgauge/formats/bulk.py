"""The quick way to read regular ballots. Anything odd is left to a reader that can explain it."""

from collections.abc import Callable

import numpy as np

from seatgauge.election import MAX_BALLOTS, Integers, Rankings
from seatgauge.formats.ballot_box import BallotBox, padded, repeats_a_name, stacked

_BLOCK = 2_000_000  # characters at a time: their numbers take several times as much memory


def read_in_bulk(
    text: str,
    span: tuple[int, int],
    candidates: int,
    as_blt: Callable[[str], str] = str,
) -> BallotBox | None:
    """If each line in the span, after a line break, is a weight, distinct candidates and 0.

    Otherwise None. `as_blt` rewrites some whole lines in that form.
    """
    (start, stop), blocks = span, []
    while start < stop:
        end = text.find("\n", start + _BLOCK, stop)
        end = stop if end < 0 else end
        if (block := _block(as_blt(text[start:end]), candidates)) is None:
            return None
        blocks.append(block)
        start = end
    if not blocks or sum(int(weights.sum()) for _, weights in blocks) > MAX_BALLOTS:
        return None
    box = BallotBox()
    box.add_regular(*stacked(blocks, candidates))
    return box


def _block(body: str, candidates: int) -> tuple[Rankings, Integers] | None:
    data = (body + "\n").encode()
    if data.translate(None, b"0123456789 \n") or data[0] != ord("\n") or len(data) < 7:
        return None
    lines = data.count(b"\n") - 1
    if data.count(b" 0\n") != lines:
        return None
    numbers = np.fromstring(data, np.int64, sep=" ")
    ends = np.flatnonzero(numbers == 0)
    if len(ends) != lines or not 0 <= numbers.min() <= numbers.max() <= MAX_BALLOTS:
        return None
    starts = np.concatenate(([0], ends[:-1] + 1))
    weights, lengths = numbers[starts], ends - starts - 1
    numbers[starts] = 0
    if numbers.max() > candidates or not 1 <= lengths.min() <= lengths.max() <= candidates:
        return None
    rankings = padded(numbers[numbers > 0], lengths)
    return None if repeats_a_name(rankings).any() else (rankings, weights)
