"""Sets of candidates as masks, in which candidate c is bit c - 1.

With at most 64 candidates a mask is a signed 64-bit word. With more it is a Python integer, in an
array of objects, which no kernel takes.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Committee, Integers

WORD = 64
Masks = NDArray[Any]
Flags = NDArray[np.bool_]


def set_masks(members: Integers, candidates: int) -> Masks:
    """The mask of each row of candidate numbers, which may be padded with 0."""
    if candidates > WORD:
        return masks_of(members.tolist(), candidates)
    bits = np.concatenate(([0], np.int64(1) << np.arange(WORD)))
    return np.asarray(np.bitwise_or.reduce(bits[members], axis=-1))


def masks_of(sets: Iterable[Iterable[int]], candidates: int) -> Masks:
    masks = [sum(1 << candidate >> 1 for candidate in members) for members in sets]
    return np.array(masks, object) if candidates > WORD else np.array(masks, np.uint64).view("i8")


def from_mask(mask: int) -> Committee:
    word = int(mask) % (1 << WORD) if mask < 0 else int(mask)
    return tuple(number for number, bit in enumerate(f"{word:b}"[::-1], 1) if bit == "1")


def set_text(members: Iterable[int]) -> str:
    """A set as the tables write it."""
    return " ".join(map(str, members))


def indicator(members: Iterable[int], candidates: int) -> Integers:
    """By candidate number: 1 for the members."""
    flags = np.zeros(candidates + 1, np.int64)
    flags[list(members)] = 1
    return flags
