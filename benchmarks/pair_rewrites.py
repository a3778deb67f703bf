"""The simplest way to upset a count: hand one candidate's first preferences to another.

This has its own count, which shares nothing with the engine's.
"""

from itertools import permutations

import numba
import numpy as np

from seatgauge.election import Election, Integers

UNIT = 100_000
ALONE, FIRST, INSTEAD = range(3)  # the new name alone, moved to the front, or in the old's place
Pair = tuple[int, int]  # giver and taker


def pair_rewrite(election: Election, below: int, worst_tie: int) -> int | None:
    """The fewest, if under `below`, over every pair, six orders of taking and three forms.

    `worst_tie` is 0 to allow no tie, or 1 to allow a look back.
    """
    types, width = election.rankings.shape
    rankings = np.zeros((2 * types, width + 2), np.int64)
    rankings[:types, :width] = election.rankings
    weights = np.concatenate((election.weights, np.zeros(types, np.int64)))
    standing = np.isin(np.arange(len(election.candidates) + 1), election.standing).astype(np.int64)
    lengths, won, fewest = np.count_nonzero(rankings, axis=1), np.zeros_like(standing), below
    for pair in permutations(election.standing, 2):
        _, slack, at_first = _count(rankings, weights, types, standing, election.seats, pair, won)
        own = np.flatnonzero(rankings[:types, 0] == pair[0])
        for key in (own, -own, weights[own], -weights[own], lengths[own], -lengths[own]):
            order = own[np.argsort(key, kind="stable")]
            for form in (ALONE, FIRST, INSTEAD):
                ray = order, pair, form, slack, worst_tie
                fewest, moved = _scan(
                    rankings, weights.copy(), standing, election.seats, won, ray, fewest
                )
                moved |= at_first
                if not moved & 2:  # The taker's papers never moved, so their form cannot matter.
                    break
            if not moved and form == ALONE:  # Nor did the giver's, so neither can the order.
                break
    return fewest if fewest < below else None


@numba.njit
def _scan(
    rankings: Integers,
    weights: Integers,
    standing: Integers,
    seats: int,
    won: Integers,
    ray: tuple[Integers, Pair, int, int, int],
    below: int,
) -> tuple[int, int]:
    """Go upwards, stepping over only those numbers that are too few to turn any decision."""
    order, pair, form, slack, worst_tie = ray
    types, taken, place, moved, now = len(weights) // 2, 0, 0, 0, won.copy()
    while True:
        step = max((slack - UNIT // 2) // UNIT, 1)
        taken += step
        if taken >= below:
            return below, moved
        while step:
            if place == len(order):
                return below, moved
            old, new = order[place], types + place
            rankings[new, 0], length = pair[1], 1
            for at in range(int(form == INSTEAD), 0 if form == ALONE else rankings.shape[1] - 2):
                if rankings[old, at] != pair[1]:
                    rankings[new, length] = rankings[old, at]
                    length += 1
            rankings[new, length] = 0
            voters = min(step, weights[old])
            weights[old] -= voters
            weights[new] += voters
            step -= voters
            place += weights[old] == 0
        rows = min(types + place + 1, 2 * types)
        tie, slack, whose = _count(rankings, weights, rows, standing, seats, pair, now)
        moved |= whose
        for one in range(len(won)):
            if now[one] != won[one] and tie <= worst_tie:
                return taken, moved


@numba.njit
def _count(
    rankings: Integers,
    weights: Integers,
    rows: int,
    standing: Integers,
    seats: int,
    pair: Pair,
    won: Integers,
) -> tuple[int, int, int]:
    """Fills `won`. Returns the worst tie (2 for a lot); the votes that must pass between the pair
    before a decision can turn; and whose papers moved (1 for the giver's, plus 2 for the taker's).
    """
    size, voters, (giver, taker) = len(standing), 0, pair
    state = standing.copy()  # 1 continuing, 2 with a surplus
    totals, top = np.zeros((size, size), np.int64), np.full(size, -1)
    under, value = np.empty(rows, np.int64), np.empty(rows, np.int64)
    for row in range(rows):
        if weights[row]:
            one = rankings[row, 0]
            under[row], top[one], value[row] = top[one], row, UNIT
            totals[0, one] += weights[row] * UNIT
            voters += weights[row]
    quota, tie, slack, moved = (voters // (seats + 1) + 1) * UNIT, 0, 1 << 60, 0
    for one in range(size):
        won[one] = 0
    for stage in range(size):
        hopeful = waiting = 0
        for one in range(size):
            if state[one] == 1:
                over = totals[stage, one] - quota
                if moved or one == (giver if over >= 0 else taker):
                    slack = min(slack, abs(over))
                if over >= 0:
                    won[one], state[one], seats = 1, 2 * (over > 0), seats - 1
                    if one in pair or moved:  # A surplus may come or go.
                        slack = min(slack, over)
            hopeful, waiting = hopeful + (state[one] == 1), waiting + (state[one] == 2)
        if seats == 0:
            break
        among, source = 2 if waiting else 1, 0
        for again in range(2):  # Find the source, and then see how near the others were.
            for one in range(size):
                if state[one] == among and one != source:
                    at = stage
                    while at and totals[at, one] == totals[at, source]:
                        at -= 1
                    lead = totals[at, one] - totals[at, source]
                    if again:
                        gap = abs(totals[stage, one] - totals[stage, source])
                        high, low = (source, one) if waiting else (one, source)
                        rate = int(moved & 1 or high == giver) + int(moved > 1 or low == taker)
                        tie = max(tie, (gap == 0) + (lead == 0))
                        if rate or gap == 0:
                            slack = min(slack, gap // max(rate, 1))
                    elif source == 0 or (lead > 0 if waiting else lead <= 0):
                        source = one
        state[source], row, total = 0, top[source], totals[stage, source]
        if not waiting and hopeful == seats + 1:
            for one in range(size):
                won[one] |= state[one] == 1
            break
        moved |= (source == giver) + 2 * (source == taker)
        for one in range(size):
            totals[stage + 1, one] = totals[stage, one]
        while row >= 0:
            following, at = under[row], 1
            while rankings[row, at] and state[rankings[row, at]] != 1:
                at += 1
            heir = rankings[row, at]
            if heir:
                if waiting:
                    value[row] = value[row] * (total - quota) // total
                under[row], top[heir] = top[heir], row
                totals[stage + 1, heir] += weights[row] * value[row]
            row = following
    return tie, slack, moved
