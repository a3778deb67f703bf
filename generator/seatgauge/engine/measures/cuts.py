"""Cuts: what one committee's witness proves about all others, for the search in large elections."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee, Election, Integers
from seatgauge.engine.ranks import entry_ranks
from seatgauge.engine.sets import indicator


class Inequality(NamedTuple):
    """The members' coefficients, which go by candidate number, must sum to at least `needed`."""

    coefficients: Integers
    needed: int


# A committee must meet at least one of them.
Demand = tuple[Inequality, ...]
# Given a limit in voters per seat: what every committee whose value is within it must meet.
Cut = Callable[[float], Demand]


def seats_among(members: Committee, seats: int, candidates: int) -> Inequality:
    return Inequality(indicator(members, candidates), seats)


@dataclass(frozen=True)
class GroupCut:
    """Any committee's value is at least (voters - the relief of its members) / due.

    That holds unless it has `release_count` of `release`. With `seat_for_relief`, a member may
    count as one more seat due in place of its relief; with `not_all_seats`, not all may do so.
    """

    seats: int
    voters: int
    due: int
    relief: Integers
    release: Committee
    release_count: int = 1
    seat_for_relief: bool = False
    not_all_seats: bool = False

    def __call__(self, limit: float) -> Demand:
        above, below = ratio_within(limit, self.seats)
        relief = self.relief * below
        escapes = [seats_among(self.release, self.release_count, len(relief) - 1)]
        if self.seat_for_relief:
            as_seats, relief = (relief > above).astype(np.int64), np.minimum(relief, above)
            if self.not_all_seats and as_seats.sum() >= self.seats:
                escapes.append(Inequality(as_seats, self.seats))
        return *escapes, Inequality(relief, self.voters * below - above * self.due)


@lru_cache(maxsize=16)
def ratio_within(limit: float, seats: int) -> tuple[int, int]:
    """The largest ratio within the limit that has at most so many seats due."""
    dues = range(1, seats + 1)
    return max(Fraction(math.floor(limit * due), due) for due in dues).as_integer_ratio()


def relief(election: Election, rows: Integers, rank: int | Integers, weights: Integers) -> Integers:
    """For each candidate, the weight of those of these ballot types that have them in their top."""
    inside = entry_ranks(election, rows) <= np.reshape(rank, (-1, 1))
    width = np.count_nonzero(inside.any(axis=0))
    tops = election.rankings[rows, :width]
    inside = inside[:, :width] & (tops > 0)
    repeated = weights.repeat(np.count_nonzero(inside, axis=1))
    return np.bincount(tops[inside], repeated, len(election.candidates) + 1).astype(np.int64)
