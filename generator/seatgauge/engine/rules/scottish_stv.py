"""STV as the Scottish Local Government Elections Order 2011 (SSI 2011/399) counts it.

Rule numbers are those of its Schedule 1. In the 2007 Order (SSI 2007/42), which it replaced for
2012, each is one lower. SSI 2021/437 lets a count go on after rule 53, which changes no winner.
Votes are whole numbers of hundred-thousandths, so the count is exact.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seatgauge.election import Committee, Election, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.rules.base import Flags, Outcome, Rule, droop_quota, flagged, standing_flags

DECIMALS = 5
UNIT: int = 10**DECIMALS
ACTIONS = ("first_preferences", "surplus", "exclusion")
_SURPLUS, _EXCLUSION = 1, 2


@dataclass(frozen=True)
class Transcript(Outcome):
    """The count, a row per stage. Columns and the `_at` arrays go by candidate number."""

    quota: int
    votes: Integers  # in UNITs; column 0 holds the non-transferable votes
    rounding_loss: Integers  # in UNITs, from the start of the count
    action: Integers  # an index into ACTIONS
    source: Integers  # whose papers moved; 0 at the first stage
    by_lot: Flags  # whether list order, in place of a lot, chose the source
    elected_at: Integers  # the stage, from 1, at whose end they were elected; 0 if never
    excluded_at: Integers  # the stage at which their papers moved; 0 if never


def count(election: Election) -> Transcript:
    quota = droop_quota(election)  # Rule 47.
    votes, loss, action, source, by_lot, elected_at, excluded_at = _count(
        election.rankings, election.weights, standing_flags(election), election.seats, quota * UNIT
    )
    committee, tied = flagged(elected_at > 0), bool(by_lot.any())
    return Transcript(
        committee, tied, quota, votes, loss, action, source, by_lot, elected_at, excluded_at
    )


def recounter(election: Election) -> Callable[[Integers], Committee]:
    """Gives the winners, were the same number of ballots shared otherwise among the types."""
    standing, quota = standing_flags(election), droop_quota(election) * UNIT

    def winners(weights: Integers) -> Committee:
        *_, elected_at, _ = _count(
            election.rankings, weights, standing.copy(), election.seats, quota
        )
        return flagged(elected_at > 0)

    return winners


@kernel
def _count(
    rankings: Rankings, weights: Integers, continuing: Flags, seats: int, quota: int
) -> tuple[Integers, Integers, Integers, Integers, Flags, Integers, Integers]:
    size = len(continuing)
    votes, loss = np.zeros((size, size), np.int64), np.zeros(size, np.int64)
    action, source = np.zeros(size, np.int64), np.zeros(size, np.int64)
    by_lot, has_surplus = np.zeros(size, np.bool_), np.zeros(size, np.bool_)
    elected_at, excluded_at = np.zeros(size, np.int64), np.zeros(size, np.int64)
    holder, value = np.zeros(len(weights), np.int64), np.zeros(len(weights), np.int64)
    for row in range(len(weights)):  # Rule 46: the first stage.
        holder[row], value[row] = rankings[row, 0], UNIT
        votes[0, holder[row]] += weights[row] * UNIT
    stage = 0
    while True:
        left, surpluses = 0, 0
        for candidate in range(size):  # Rule 48: whoever reaches the quota is elected.
            if continuing[candidate] and votes[stage, candidate] >= quota:
                continuing[candidate], elected_at[candidate] = False, stage + 1
                has_surplus[candidate] = votes[stage, candidate] > quota
                seats -= 1
            left += continuing[candidate]
            surpluses += has_surplus[candidate]
        if seats == 0:
            break
        if left == seats:  # Rule 53: the last vacancies.
            for candidate in range(size):
                if continuing[candidate]:
                    elected_at[candidate] = stage + 1
            break
        # Rule 50: the largest surplus goes first. Rule 51: with none left, the lowest is excluded.
        among, sign = (has_surplus, 1) if surpluses else (continuing, -1)
        chosen, lot = _choose(votes, stage, among, sign)
        among[chosen] = False
        stage += 1
        for candidate in range(size):
            votes[stage, candidate] = votes[stage - 1, candidate]
        source[stage], by_lot[stage] = chosen, lot
        action[stage] = _SURPLUS if surpluses else _EXCLUSION
        if not surpluses:
            excluded_at[chosen] = stage + 1
        kept = quota if surpluses else 0
        lost = _transfer(rankings, weights, holder, value, continuing, votes[stage], chosen, kept)
        loss[stage] = loss[stage - 1] + lost
    end = stage + 1
    return (
        votes[:end], loss[:end], action[:end], source[:end], by_lot[:end], elected_at, excluded_at
    )  # fmt: skip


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
) -> int:
    """Move all the source's papers on, leaving it `kept`. Returns what rounding loses."""
    total = votes[source]
    lost = total - kept
    votes[source] = kept
    for row in range(len(weights)):
        if holder[row] != source:
            continue
        if kept:  # Rule 49: surplus x value / total, cut to five decimals.
            value[row] = (total - kept) * value[row] // total
        holder[row] = 0
        for place in range(rankings.shape[1]):
            if continuing[rankings[row, place]]:
                holder[row] = rankings[row, place]
                break
        votes[holder[row]] += weights[row] * value[row]
        lost -= weights[row] * value[row]
    return int(lost)


@kernel
def _choose(votes: Integers, stage: int, among: Flags, sign: int) -> tuple[int, bool]:
    """The highest (sign 1) or lowest (-1), and whether a lot was needed.

    Rules 50 and 52: a tie looks back to the latest stage at which the tied candidates differed.
    """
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
