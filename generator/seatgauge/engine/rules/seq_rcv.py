"""Sequential ranked-choice voting: one instant runoff per seat, without the earlier winners."""

import numpy as np

from seatgauge.election import Election, Floats, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.ranks import ties_of, top_size
from seatgauge.engine.rules.base import Flags, Outcome, Rule, flagged, standing_flags

# Equals share a vote, so totals are floats. Those closer than this share of the ballots are level.
_TOLERANCE = 1e-12


def count(election: Election) -> Outcome:
    standing = standing_flags(election)
    remaining, tied = standing.copy(), False
    ballots = election.rankings, ties_of(election), election.weights
    for _ in range(election.seats):
        winner, tied_here = _runoff(*ballots, remaining.copy(), _TOLERANCE * election.voters)
        remaining[winner] = False
        tied |= tied_here
    return Outcome(flagged(standing & ~remaining), tied)


@kernel
def _runoff(
    rankings: Rankings, equal: Flags, weights: Integers, continuing: Flags, tolerance: float
) -> tuple[int, bool]:
    holder, position = np.zeros(len(weights), np.int32), np.zeros(len(weights), np.int64)
    held = np.zeros(len(continuing), np.int64)  # as if the first of any equals had the whole vote
    tied, lowest, total = False, 0, 0
    while True:
        total -= held[lowest]
        for row in range(len(weights)):
            if holder[row] != lowest:
                continue
            holder[row], place = -1, position[row]
            while place < rankings.shape[1] and rankings[row, place]:
                if continuing[rankings[row, place]]:
                    holder[row], position[row] = rankings[row, place], place
                    held[holder[row]] += weights[row]
                    total += weights[row]
                    break
                place += 1
        votes = held.astype(np.float64)
        for row in range(len(equal)):
            if holder[row] > 0 and equal[row, position[row]]:
                equals = rankings[row, position[row] : top_size(equal, row, position[row] + 1)]
                votes[holder[row]] -= weights[row]
                _share(weights[row], equals, continuing, votes)
        lowest, level, left = 0, False, 0
        for candidate in range(len(continuing)):
            if not continuing[candidate]:
                continue
            if 2 * votes[candidate] > total + tolerance:  # A majority wins whatever comes next.
                return candidate, tied
            left += 1
            if lowest == 0 or votes[candidate] <= votes[lowest] + tolerance:
                level = lowest > 0 and votes[candidate] >= votes[lowest] - tolerance
                lowest = candidate
        if left == 1:
            return lowest, tied
        tied = tied or level
        continuing[lowest] = False


@kernel
def _share(ballots: int, equals: Rankings, continuing: Flags, votes: Floats) -> None:
    sharing = 0
    for candidate in equals:
        sharing += int(continuing[candidate])
    for candidate in equals:
        if continuing[candidate]:
            votes[candidate] += ballots / sharing


RULE = Rule(
    "Sequential RCV",
    "One instant runoff for each seat. The same majority can win every seat.",
    count,
)
