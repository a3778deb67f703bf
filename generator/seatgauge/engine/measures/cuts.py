"""Cuts: what one committee's witness proves about all others, for the search in large elections."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from seatgauge.election import Committee, Election, Integers


class Demand(NamedTuple):
    """The members' coefficients must sum to `needed`, unless some escape's seats are reached."""

    coefficients: dict[int, int]
    needed: int
    escapes: tuple[tuple[Committee, int], ...] = ()


# Given a limit in voters per seat: what every committee whose value is within it must meet.
Cut = Callable[[float], Demand]


@dataclass(frozen=True)
class GroupCut:
    """Any committee's value is at least (voters - the relief of its members) / due.

    That holds unless it has `release_count` of `release`. With `seat_for_relief`, a member may
    count as one more seat due in place of its relief; with `not_all_seats`, not all may do so.
    """

    seats: int
    voters: int
    due: int
    relief: dict[int, int]
    release: Committee
    release_count: int = 1
    seat_for_relief: bool = False
    not_all_seats: bool = False

    def __call__(self, limit: float) -> Demand:
        # The values are ratios with at most k seats due, so the limit rounds down to such a ratio.
        ratio = max(Fraction(math.floor(limit * due), due) for due in range(1, self.seats + 1))
        relief = {c: voters * ratio.denominator for c, voters in self.relief.items()}
        escapes = [(self.release, self.release_count)]
        if self.seat_for_relief:
            as_seats = tuple(c for c, voters in relief.items() if voters > ratio.numerator)
            relief |= dict.fromkeys(as_seats, ratio.numerator)
            if self.not_all_seats and len(as_seats) >= self.seats:
                escapes.append((as_seats, self.seats))
        needed = self.voters * ratio.denominator - ratio.numerator * self.due
        return Demand(relief, needed, tuple(escapes))


def relief(election: Election, masks: Integers, weights: Integers) -> dict[int, int]:
    """For each candidate, the weight of the masks that contain them."""
    return {c: int(weights @ (masks >> (c - 1) & 1)) for c in election.standing}
