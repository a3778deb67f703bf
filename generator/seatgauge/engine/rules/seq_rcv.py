"""Sequential ranked-choice voting: one instant runoff per seat, without the earlier winners."""

import numpy as np

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.rules.base import Flags, Outcome, Rule, flagged, standing_flags


def count(election: Election) -> Outcome:
    standing = standing_flags(election)
    remaining, tied = standing.copy(), False
    for _ in range(election.seats):
        winner, tied_here = _runoff(election.rankings, election.weights, remaining.copy())
        remaining[winner] = False
        tied |= tied_here
    return Outcome(flagged(standing & ~remaining), tied)


@kernel
def _runoff(rankings: Rankings, weights: Integers, continuing: Flags) -> tuple[int, bool]:
    holder, position = np.zeros(len(weights), np.int32), np.zeros(len(weights), np.int64)
    votes = np.zeros(len(continuing), np.int64)
    tied, lowest, total = False, 0, 0
    while True:
        total -= votes[lowest]
        for row in range(len(weights)):
            if holder[row] != lowest:
                continue
            holder[row], place = -1, position[row]
            while place < rankings.shape[1] and rankings[row, place]:
                if continuing[rankings[row, place]]:
                    holder[row], position[row] = rankings[row, place], place
                    votes[holder[row]] += weights[row]
                    total += weights[row]
                    break
                place += 1
        lowest, level, left = 0, False, 0
        for candidate in range(len(continuing)):
            if not continuing[candidate]:
                continue
            if 2 * votes[candidate] > total:  # A majority wins whatever is excluded next.
                return candidate, tied
            left += 1
            if lowest == 0 or votes[candidate] <= votes[lowest]:
                level = lowest > 0 and votes[candidate] == votes[lowest]
                lowest = candidate
        if left == 1:
            return lowest, tied
        tied = tied or level
        continuing[lowest] = False


RULE = Rule(
    "Sequential RCV",
    "One instant runoff for each seat. The same majority can win every seat.",
    count,
)
