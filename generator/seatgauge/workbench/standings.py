"""How a committee stands against a measure's optimum."""

from collections.abc import Iterable
from itertools import compress
from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee
from seatgauge.engine.measures.base import Batch, Measure, Profile
from seatgauge.engine.measures.listing import ring
from seatgauge.engine.measures.optimum import Optimum, can_list


class Standing(NamedTuple):
    """What a work limit left open is None. Unless `proven`, a figure is only an upper bound."""

    value: float
    optimum: float
    optimal: bool | None
    distance: int | None
    proven: bool


class Bounds(NamedTuple):
    """Of a value. They differ only where a work limit was reached."""

    lower: float
    upper: float


def distance_to(committee: Committee, others: Iterable[Committee]) -> int:
    """The fewest members to exchange to reach one of the others."""
    members = set(committee)
    return min(len(members.difference(other)) for other in others)


def standing(
    profile: Profile, measure: Measure, best: Optimum, committee: Committee, value: Bounds
) -> Standing:
    """A search proves the optimum's value, but need not meet every committee that has it."""
    nearest, slack = distance_to(committee, best.committees), measure.tolerance
    optimal: bool | None = None
    distance: int | None = None
    if value.upper <= best.lower_bound + slack or (best.proven and not nearest):
        optimal, distance = True, 0
    elif value.lower > best.value + slack or best.all_listed:
        optimal = False
        if best.all_listed or (best.proven and nearest == 1):
            distance = nearest
        elif best.proven and can_list(profile.election):
            distance = _first_ring(profile, measure, committee, best.value + slack, nearest)
    proven = best.proven and value.upper <= value.lower + slack
    lowest = best.value if best.proven else min(best.value, value.upper)
    return Standing(value.upper, lowest, optimal, distance, proven)


def _first_ring(
    profile: Profile, measure: Measure, centre: Committee, limit: float, at_most: int
) -> int | None:
    """The distance to a committee whose value is within the limit. One is `at_most` away."""
    for exchanges in range(1, at_most):
        for block in ring(profile.election.standing, centre, (), exchanges):
            left = list(map(tuple, np.sort(block).tolist()))
            for floor in measure.chain():
                scores = Batch(profile, left).get(floor.score, limit)
                if not (left := list(compress(left, scores.lower <= limit))):
                    break
            else:
                return exchanges if (scores.values <= limit).any() else None
    return at_most
