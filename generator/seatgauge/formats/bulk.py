"""The quick way to read regular ballots. Anything odd is left to a reader that can explain it."""

import numpy as np

from seatgauge.election import MAX_BALLOTS
from seatgauge.formats.ballot_box import BallotBox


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
    bits = (np.uint64(1) << (numbers - 1).astype(np.uint64)) * (numbers > 0)
    if (np.bitwise_count(np.bitwise_or.reduceat(bits, starts)) != lengths).any():
        return None
    rankings = np.zeros((lines, lengths.max()), np.uint8)
    rankings[np.arange(lengths.max()) < lengths[:, None]] = numbers[numbers > 0]
    return BallotBox.of_regular(rankings, weights)
