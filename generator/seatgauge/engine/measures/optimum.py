"""A measure's optimum, where every committee can be listed."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seatgauge.election import Committee, Election, Floats
from seatgauge.engine.measures.base import Batch, Measure, Scores

MAX_LISTED_COMMITTEES = 10_000
_FEW_COMMITTEES = 60  # which are quicker to list than to search
MAX_LISTED_WORK = 2_000_000_000  # committees x ballot types x the longest ballot


@dataclass(frozen=True)
class Optimum:
    """The lowest value found, and the committees that have it.

    It is the optimum only if `proven`. Otherwise a work limit was reached, and the optimum lies
    between `lower_bound` and `value`. Unless `all_listed`, other committees may have the value too.
    """

    value: float
    committees: tuple[Committee, ...]
    lower_bound: float
    proven: bool = True
    all_listed: bool = True


def committee_count(election: Election) -> int:
    return math.comb(len(election.standing), election.seats)


def can_list(election: Election, exhaustive: bool = True) -> bool:
    count, most = (
        committee_count(election),
        MAX_LISTED_COMMITTEES if exhaustive else _FEW_COMMITTEES,
    )
    return count <= most and count * election.rankings.size <= MAX_LISTED_WORK


def all_committees(election: Election) -> list[Committee]:
    return list(itertools.combinations(election.standing, election.seats))


def best_by_floors(every: Batch, measure: Measure) -> Optimum:
    """The optimum among all committees, scoring only those that the measure's floors leave in."""
    first, *rest = measure.chain()
    floors = every.get(first.score).lower
    if not rest:
        return best_of(every, every.get(first.score), measure)
    order, best, taken = np.argsort(floors, kind="stable"), math.inf, 0
    contenders: dict[Committee, tuple[float, float]] = {}
    while taken < len(order) and floors[order[taken]] <= best:
        chunk, taken = order[taken : 4 * taken + 1], 4 * taken + 1
        left = [every.committees[index] for index in chunk if floors[index] <= best]
        for step in rest:
            if left:
                scores = Batch(every.profile, left).get(step.score, best)
                kept = np.flatnonzero(scores.lower <= best).tolist()
                left = [left[index] for index in kept]
        if left:
            contenders |= zip(
                left, zip(scores.values[kept], scores.lower[kept], strict=True), strict=True
            )
            best = min(best, scores.values[kept].min() + measure.tolerance)
    committees = sorted(contenders)
    values, lower = np.array([contenders[committee] for committee in committees]).T
    return _lowest(committees, values, lower, measure)


def best_of(batch: Batch, scores: Scores, measure: Measure) -> Optimum:
    """The optimum, given the scores of all committees."""
    return _lowest(batch.committees, scores.values, scores.lower, measure)


def _lowest(among: Sequence[Committee], values: Floats, lower: Floats, measure: Measure) -> Optimum:
    lowest, bound = float(values.min()), float(lower.min())
    best = values <= lowest + measure.tolerance
    committees = tuple(among[index] for index in np.flatnonzero(best).tolist())
    proven = lowest <= bound + measure.tolerance
    all_listed = proven and bool((best == (lower <= lowest + measure.tolerance)).all())
    return Optimum(lowest, committees, lowest if proven else bound, proven, all_listed)
