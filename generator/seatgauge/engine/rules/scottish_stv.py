"""The winners of a Scottish count, compiled, for those who need thousands of them.

The rules are stated in counts/scottish.py, and a test holds this to those steps. As one of the
paper's five rules, it reads no recorded lot.
"""

from collections.abc import Callable

import numpy as np

from seatgauge.election import Committee, Election, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.rules import scottish_equals
from seatgauge.engine.rules.base import Flags, Outcome, Rule, droop_quota, flagged, standing_flags

DECIMALS = 5
UNIT: int = 10**DECIMALS


def count(election: Election) -> Outcome:
    if election.tied is not None:
        return scottish_equals.count(election, UNIT)
    ballots = election.rankings, election.weights, standing_flags(election)
    elected, by_lot = _count(*ballots, election.seats, droop_quota(election) * UNIT)
    return Outcome(flagged(elected), by_lot)


def recounter(election: Election) -> Callable[[Integers], Committee]:
    """Gives the winners, were the same number of ballots shared otherwise among the types."""
    standing, quota = standing_flags(election), droop_quota(election) * UNIT
    return lambda weights: flagged(
        _count(election.rankings, weights, standing.copy(), election.seats, quota)[0]
    )


@kernel
def _count(
    rankings: Rankings, weights: Integers, continuing: Flags, seats: int, quota: int
) -> tuple[Flags, bool]:
    size = len(continuing)
    votes = np.zeros((size, size), np.int64)  # by stage and candidate
    elected, has_surplus = np.zeros(size, np.bool_), np.zeros(size, np.bool_)
    holder, value = np.zeros(len(weights), np.int64), np.zeros(len(weights), np.int64)
    for row in range(len(weights)):
        holder[row], value[row] = rankings[row, 0], UNIT
        votes[0, holder[row]] += weights[row] * UNIT
    stage, by_lot = 0, False
    while True:
        left, surpluses = 0, 0
        for candidate in range(size):
            if continuing[candidate] and votes[stage, candidate] >= quota:
                continuing[candidate], elected[candidate] = False, True
                has_surplus[candidate] = votes[stage, candidate] > quota
                seats -= 1
            left += continuing[candidate]
            surpluses += has_surplus[candidate]
        if seats == 0:
            return elected, by_lot
        if left == seats:
            return elected | continuing, by_lot
        among, sign = (has_surplus, 1) if surpluses else (continuing, -1)
        chosen, lot = _choose(votes, stage, among, sign)
        among[chosen], by_lot = False, by_lot or lot
        stage += 1
        for candidate in range(size):
            votes[stage, candidate] = votes[stage - 1, candidate]
        kept = quota if surpluses else 0
        _transfer(rankings, weights, holder, value, continuing, votes[stage], chosen, kept)


@kernel
def _transfer(
    rankings: Rankings,
    weights: Integers,
    holder: Integers,
    value: Integers,
    continuing: Flags,
    votes: Integers,
    source: int,
    kept: int,
) -> None:
    """Move all the source's papers on, leaving it `kept`."""
    total = votes[source]
    votes[source] = kept
    for row in range(len(weights)):
        if holder[row] != source:
            continue
        if kept:
            value[row] = (total - kept) * value[row] // total
        holder[row] = 0
        for place in range(rankings.shape[1]):
            if continuing[rankings[row, place]]:
                holder[row] = rankings[row, place]
                break
        votes[holder[row]] += weights[row] * value[row]


@kernel
def _choose(votes: Integers, stage: int, among: Flags, sign: int) -> tuple[int, bool]:
    """The highest (sign 1) or lowest (-1), and whether a lot was needed after countback."""
    tied = among.copy()
    first = last = 0
    for earlier in range(stage, -1, -1):
        first = 0
        for candidate in range(len(tied)):
            if tied[candidate] and (
                first == 0 or sign * votes[earlier, candidate] > sign * votes[earlier, first]
            ):
                first = candidate
        for candidate in range(len(tied)):
            tied[candidate] &= votes[earlier, candidate] == votes[earlier, first]
            if tied[candidate]:
                last = candidate
    return (first if sign > 0 else last), first != last


RULE = Rule(
    "Scottish STV",
    "The single transferable vote as Scottish law counts it: surplus votes, and those of excluded "
    "candidates, move to the next preference.",
    count,
)
