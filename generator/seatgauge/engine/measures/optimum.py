"""A measure's optimum, where every committee can be listed."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from seatgauge.election import Committee, Election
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


def best_of(batch: Batch, scores: Scores, measure: Measure) -> Optimum:
    """The optimum, given the scores of all committees."""
    lowest, bound = float(scores.values.min()), float(scores.lower.min())
    best = scores.values <= lowest + measure.tolerance
    committees = tuple(batch.committees[index] for index in np.flatnonzero(best))
    proven = lowest <= bound + measure.tolerance
    all_listed = proven and bool((best == (scores.lower <= lowest + measure.tolerance)).all())
    return Optimum(lowest, committees, lowest if proven else bound, proven, all_listed)
