"""The quick way to read regular ballots. Anything odd is left to a reader that can explain it."""

import numpy as np

from seatgauge.election import MAX_BALLOTS
from seatgauge.formats.ballot_box import BallotBox, padded, repeats_a_name


def read_in_bulk(body: str, candidates: int) -> BallotBox | None:
    """If each line, after a line break, is a weight, distinct candidates and 0. Otherwise None."""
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
    if numbers.max() > candidates or lengths.min() < 1 or weights.sum() > MAX_BALLOTS:
        return None
    rankings = padded(numbers[numbers > 0], lengths)
    return None if repeats_a_name(rankings) else BallotBox.of_regular(rankings, weights)
