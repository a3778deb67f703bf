"""A measure's optimum, where every committee can be listed."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine.measures.base import Batch, Measure

MAX_LISTED_COMMITTEES = 10_000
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


def can_list(election: Election) -> bool:
    count = committee_count(election)
    return count <= MAX_LISTED_COMMITTEES and count * election.rankings.size <= MAX_LISTED_WORK


def all_committees(election: Election) -> list[Committee]:
    return list(itertools.combinations(election.standing, election.seats))


def best_of(batch: Batch, measure: Measure) -> Optimum:
    """The optimum, given a batch of all committees."""
    values = batch.get(measure.score).values
    lowest = float(values.min())
    best = np.flatnonzero(values <= lowest + measure.tolerance)
    return Optimum(lowest, tuple(batch.committees[index] for index in best), lowest)
