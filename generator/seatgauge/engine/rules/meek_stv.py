"""Meek's STV: elected candidates keep a fraction of each vote, found by iteration."""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Election, Floats, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.ranks import entry_ranks, ties_of, top_size
from seatgauge.engine.rules.base import Flags, Outcome, Rule, flagged, standing_flags

# As shares of the ballots: the surplus at which the keep factors have converged, and the gap within
# which two totals are equal. An absolute surplus also ends a count whose quota falls towards 0.
_CONVERGED = 1e-13
_TOLERANCE = 1e-11
_MAX_ITERATIONS = 100_000


class _Equals(NamedTuple):
    """The ballots with equal rankings, and Gauss's rule for an integral from 0 to 1."""

    rankings: Rankings
    tied: Flags
    weights: Integers
    points: Floats
    masses: Floats  # [h, point]: for a polynomial that is to be multiplied by (1 - t)^h


def count(election: Election) -> Outcome:
    hopeful = standing_flags(election)
    elected = np.zeros_like(hopeful)
    keep = hopeful.astype(np.float64)
    tolerance = _TOLERANCE * election.voters
    rankings, weights, equals = _divided(election)
    ballots = rankings, np.zeros(len(weights), np.int64), weights, equals
    tied = False
    while (vacancies := election.seats - int(elected.sum())) > 0:
        if hopeful.sum() <= vacancies:
            elected |= hopeful
            break
        votes, quota = _settle(*ballots, keep, hopeful, election.seats, election.voters)
        # One who only equals the quota has no surplus, and waits: k + 1 could all equal it.
        winners = hopeful & (votes > quota + tolerance)
        if winners.any():
            elected |= winners
            hopeful &= ~winners
        else:
            lowest = flagged(hopeful & (votes <= votes[hopeful].min() + tolerance))
            tied |= len(lowest) > 1
            hopeful[lowest[-1]], keep[lowest[-1]] = False, 0.0
    return Outcome(flagged(elected), tied)


def _divided(election: Election) -> tuple[Rankings, Integers, _Equals]:
    """Copies of the strict ballots, and the others."""
    rankings, tied, weights = election.rankings, ties_of(election), election.weights
    rows = np.flatnonzero(tied.any(axis=1))
    widest = int(np.max(np.arange(2, rankings.shape[1] + 2) - entry_ranks(election, rows)))
    points, masses = np.polynomial.legendre.leggauss((widest + 1) // 2)
    points = (points + 1) / 2
    masses = masses / 2 * (1 - points) ** np.arange(widest + 1)[:, None]
    equals = _Equals(rankings[rows], tied[rows], weights[rows], points, masses)
    return np.delete(rankings, rows, axis=0), np.delete(weights, rows), equals


@kernel
def _settle(
    rankings: Rankings,
    starts: Integers,
    weights: Integers,
    equals: _Equals,
    keep: Floats,
    hopeful: Flags,
    seats: int,
    voters: int,
) -> tuple[Floats, float]:
    """Update `keep` until someone passes the quota, or it is certain who comes last."""
    votes, quota, previous = np.zeros(len(keep)), 0.0, np.inf
    for _ in range(_MAX_ITERATIONS):
        votes = _distribute(rankings, starts, weights, keep)
        _distribute_equals(equals, keep, votes)
        quota = 0.0
        for total in votes:
            quota += total / (seats + 1)
        surplus, lowest, next_lowest = 0.0, np.inf, np.inf
        for candidate in range(len(keep)):
            if hopeful[candidate]:
                if votes[candidate] > quota + _TOLERANCE * voters:
                    return votes, quota
                next_lowest = min(next_lowest, max(lowest, votes[candidate]))
                lowest = min(lowest, votes[candidate])
            elif keep[candidate] > 0:
                surplus += max(0.0, votes[candidate] - quota)
        stalled = previous <= surplus < _TOLERANCE * voters
        if surplus < _CONVERGED * voters or stalled:
            break
        if lowest + surplus + _TOLERANCE * voters < next_lowest:
            break
        previous = surplus
        for candidate in range(len(keep)):
            if not hopeful[candidate] and votes[candidate] > 0:
                keep[candidate] = min(1.0, keep[candidate] * quota / votes[candidate])
    return votes, quota


@kernel
def _distribute(rankings: Rankings, starts: Integers, weights: Integers, keep: Floats) -> Floats:
    """An excluded candidate is struck from a ballot when first met, by moving its start up."""
    votes = np.zeros(len(keep))
    for row in range(len(weights)):
        value = float(weights[row])
        for place in range(starts[row], rankings.shape[1]):
            candidate = rankings[row, place]
            if candidate == 0 or value == 0:
                break
            if keep[candidate] == 0:
                for earlier in range(place, starts[row], -1):
                    rankings[row, earlier] = rankings[row, earlier - 1]
                starts[row] += 1
            votes[candidate] += value * keep[candidate]
            value *= 1 - keep[candidate]
    return votes


@kernel
def _distribute_equals(equals: _Equals, keep: Floats, votes: Floats) -> None:
    """Put a tie's members at random points from 0 to 1, and every order is as likely. So one at t
    is reached by the product of the others' (1 - keep * t), and gets its keep times the integral.
    """
    rankings, tied, weights, points, masses = equals
    partly, wholly = np.zeros(len(keep), np.int64), np.zeros(len(keep), np.int64)  # who keep so
    for row in range(len(weights)):
        value, start = float(weights[row]), 0
        while start < rankings.shape[1] and rankings[row, start]:
            end, parts, wholes = top_size(tied, row, start + 1), 0, 0
            for candidate in rankings[row, start:end]:
                partly[parts], wholly[wholes] = candidate, candidate
                parts += int(0 < keep[candidate] < 1)
                wholes += int(keep[candidate] == 1)
            reaching, start = value, end
            for point in range(len(points) if parts else 0):
                product = reaching * masses[wholes, point]
                for candidate in partly[:parts]:
                    product *= 1 - keep[candidate] * points[point]
                for candidate in partly[:parts]:
                    share = product * keep[candidate] / (1 - keep[candidate] * points[point])
                    votes[candidate] += share
                    value -= share
            for candidate in wholly[:wholes]:
                votes[candidate] += value / wholes
            if wholes:
                break


RULE = Rule(
    "Meek STV",
    "STV counted by computer: votes also pass through candidates already elected, and the quota "
    "falls as ballots run out.",
    count,
)
