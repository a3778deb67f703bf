"""One committee's worst PJR+ group, without trying every set S of winners.

EJR+ bounds each candidate and rank, so few are left. Those are tried a span of ranks at a time,
and the span is halved only if it may hold a worse group. Within a span, winners whom too few of the
voters rank are peeled off, and a minimum cut chooses among the rest.
"""

import heapq
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from seatgauge.election import Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import COALITION, WINNERS, Profile
from seatgauge.engine.sets import Flags

MAX_WORK = 1_000_000_000  # for one committee: spans x ballot types x seats
_LEAST_WORK = 20_000  # that a span counts as
_STEPS_PER_TRY = 90_000
_MOST_TO_TRY = 12  # Among so few winners, trying every S is quicker than a minimum cut.


def worst_group(profile: Profile, members: Integers, short: Integers, group: Integers) -> float:
    """Fill `group`, given EJR+'s counts. Returns 0, or at the work limit a bound on the rest."""
    bounds = (short / np.arange(1, len(short) + 1)[:, None, None]).max(axis=0)
    rank, candidate = divmod(int(np.argmax(short[0])), profile.candidates)
    if best := Fraction(int(short[0, rank, candidate])):
        group[:COALITION] = best.numerator, 1, candidate + 1, rank + 1
    highest = bounds.max(axis=0)
    spans = [(-highest[c], c + 1, 1, len(bounds)) for c in np.flatnonzero(highest).tolist()]
    heapq.heapify(spans)
    work = 0
    while spans and -spans[0][0] > float(best):
        work += max(len(profile.election.weights) * len(members), _LEAST_WORK)
        if work > MAX_WORK:
            return float(-spans[0][0])
        _, candidate, low, high = heapq.heappop(spans)
        own = bounds[:, candidate - 1]
        live = low + np.flatnonzero(own[low - 1 : high] > float(best))
        if not len(live):
            continue
        low, high = int(live[0]), int(live[-1])
        better = _better_sets(profile, members, candidate, low, high, best)
        if low == high:
            for voters, winners in better:
                group[:COALITION] = voters, winners.sum() + 1, candidate, low
                group[WINNERS:], best = winners, Fraction(voters, int(winners.sum()) + 1)
        elif next(better, None):
            middle = (low + high) // 2
            for first, last in ((low, middle), (middle + 1, high)):
                heapq.heappush(spans, (-own[first - 1 : last].max(), candidate, first, last))
    return 0.0


def _better_sets(
    profile: Profile, members: Integers, candidate: int, low: int, high: int, best: Fraction
) -> Iterator[tuple[int, Flags]]:
    """Ever better (voters, S), by Dinkelbach's iteration. S must leave out some winner.

    The voters have the candidate in their top `high`. Each holds the winners in their top `low` or
    above the candidate, which is the fewest that they hold at any rank of the span.
    """
    every = _holdings(profile.ranks, profile.election.weights, members, candidate, low, high)
    allowed = [np.ones(len(members), np.bool_)]
    while allowed:
        within = allowed.pop()
        while True:
            held, weights = _peel(*every, within, float(best))
            profile.meter.spend(_STEPS_PER_TRY + 10 * len(members) * len(profile.election.weights))
            if within.sum() <= _MOST_TO_TRY:
                voters, winners = _best_of_all(held, weights, within)
            else:
                voters, winners = _best_closure(held, weights, best)
            if Fraction(voters, int(winners.sum()) + 1) <= best:
                break
            if winners.all():
                allowed = list(~np.eye(len(members), dtype=np.bool_))
                break
            best = Fraction(voters, int(winners.sum()) + 1)
            yield voters, winners
            if within.sum() <= _MOST_TO_TRY:
                break


@kernel
def _holdings(
    ranks: Rankings, weights: Integers, members: Integers, candidate: int, low: int, high: int
) -> tuple[Flags, Integers]:
    held, kept = np.zeros((len(weights), len(members)), np.bool_), np.zeros(len(weights), np.int64)
    count = 0
    for row in range(len(weights)):
        if ranks[candidate, row] <= high:
            top = max(low, ranks[candidate, row])
            for seat in range(len(members)):
                held[count, seat] = ranks[members[seat], row] <= top
            kept[count] = weights[row]
            count += 1
    return held[:count], kept[:count]


@kernel
def _peel(held: Flags, weights: Integers, within: Flags, best: float) -> tuple[Flags, Integers]:
    """Strike from `within` the winners whom a better group would be better still without.

    The weights returned are 0 for the voters who hold one of those.
    """
    seats, left = len(within), weights.copy()
    holders = np.zeros(seats, np.int64)
    for row in range(len(left)):
        for seat in range(seats):
            holders[seat] += held[row, seat] * left[row]
    seat = 0
    while seat < seats:
        if holders[seat] > best and within[seat]:
            seat += 1
            continue
        within[seat] = False
        if holders[seat] == 0:
            seat += 1
            continue
        for row in range(len(left)):
            if left[row] and held[row, seat]:
                for other in range(seats):
                    holders[other] -= held[row, other] * left[row]
                left[row] = 0
        seat = 0
    return held, left


def _best_of_all(held: Flags, weights: Integers, within: Flags) -> tuple[int, Flags]:
    """The S inside `within`, short of the whole committee, with the most voters per seat due."""
    seats, rows = np.flatnonzero(within), np.flatnonzero(weights)
    bits = 1 << np.arange(len(seats))
    voters = np.bincount(held[rows][:, seats] @ bits, weights[rows], 1 << len(seats))
    for bit in bits.tolist():
        pairs = voters.reshape(-1, 2, bit)
        pairs[:, 1] += pairs[:, 0]
    voters[-1] *= not within.all()
    subset = int(np.argmax(voters / (np.bitwise_count(np.arange(len(voters))) + 1)))
    winners = np.zeros_like(within)
    winners[seats] = subset & bits > 0
    return int(voters[subset]), winners


def _best_closure(held: Flags, weights: Integers, price: Fraction) -> tuple[int, Flags]:
    """The S with the largest (weight of the voters who hold only S) - price * |S|."""
    from ortools.graph.python import max_flow

    held, weights, seats = held[weights > 0], weights[weights > 0], held.shape[1]
    packed = np.packbits(held, axis=1)
    _, first, kind = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), True, True)
    held, weights = held[first], np.bincount(kind, weights).astype(np.int64)
    capacities = weights * price.denominator
    source, sink = seats, seats + 1  # The seats are their own nodes; the voters follow the sink.
    nodes = sink + 1 + np.arange(len(held))
    row, seat = np.nonzero(held)
    network = max_flow.SimpleMaxFlow()
    network.add_arcs_with_capacity(np.full(len(nodes), source), nodes, capacities)
    network.add_arcs_with_capacity(nodes[row], seat, capacities[row] + 1)
    network.add_arcs_with_capacity(
        np.arange(seats), np.full(seats, sink), np.full(seats, price.numerator)
    )
    if network.solve(source, sink) != network.OPTIMAL:
        raise ArithmeticError("the minimum cut for PJR+ was not solved")
    winners = np.isin(np.arange(seats), network.get_source_side_min_cut())
    return int(weights[~held[:, ~winners].any(axis=1)].sum()), winners
