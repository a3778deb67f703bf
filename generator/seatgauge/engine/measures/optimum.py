"""A measure's optimum, and whether every committee can be scored."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine.measures import overlaps
from seatgauge.engine.measures.base import Batch, Measure, Scores

# Work is counted in entries of the ballots: ballot types x the longest ballot, for each committee.
MAX_LISTED_WORK = 3_000_000_000
_LEAST_WORK = 100_000  # for a committee, however few the ballots
# Rows that the tables, findings and pages can take. No optimum depends on it.
MAX_LISTED_COMMITTEES = 10_000
_FEW_COMMITTEES = 60  # which are quicker to list than to search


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


def work_to_list(election: Election) -> int:
    """To score every committee. With many seats, they cannot share their counts."""
    apart = 1 if election.seats <= overlaps.MAX_SEATS else election.seats // 2
    return committee_count(election) * (election.rankings.size + _LEAST_WORK) * apart


def can_list(election: Election, exhaustive: bool = True) -> bool:
    """Whether every committee gets its values and its rows."""
    most = MAX_LISTED_COMMITTEES if exhaustive else _FEW_COMMITTEES
    return committee_count(election) <= most and work_to_list(election) <= MAX_LISTED_WORK


def all_committees(election: Election) -> list[Committee]:
    return list(itertools.combinations(election.standing, election.seats))


def best_of(batch: Batch, scores: Scores, measure: Measure) -> Optimum:
    """The optimum, given the scores of all committees."""
    values, lower = scores.values, scores.lower
    lowest, bound = float(values.min()), float(lower.min())
    best = values <= lowest + measure.tolerance
    committees = tuple(batch.committees[index] for index in np.flatnonzero(best).tolist())
    proven = lowest <= bound + measure.tolerance
    all_listed = proven and bool((best == (lower <= lowest + measure.tolerance)).all())
    return Optimum(lowest, committees, lowest if proven else bound, proven, all_listed)
