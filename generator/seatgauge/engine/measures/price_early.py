"""A first try at a price: every voter pays the first winner they rank who still needs money.

The price is taken to be the PJR+ bound. Rank by rank, a winner takes the same share from all who
reach them there, until they are paid the price. The bound's own group has no room to spare, so the
voters who have its candidate in their top r go first. If nobody is then left holding more than the
price, these payments prove it. That settles most committees in about one pass over the ballots.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import CANDIDATE, DUE, RANK, VOTERS
from seatgauge.engine.prefixes import PrefixTree, Small


class _Purse(NamedTuple):
    """One committee's payments so far, and a queue of the nodes whose voters still have money."""

    seat_of: Integers  # by candidate; -1 if unelected
    paid: Floats
    change: Floats  # [candidate, r]: in what their supporters hold, from rank r - 1
    nodes: Integers
    left: Floats  # what each voter at the queued node still has


@kernel
def pay_early(
    tree: PrefixTree,
    members: Integers,
    bounds: Integers,
    order: Integers,
    change: Floats,
    paid: Floats,
    largest: Floats,
) -> None:
    """Fill `paid`, and `largest` with the most that any winner gets or any group keeps.

    `order` brings together the committees whose bounds have the same candidate and rank.
    """
    size, longest = len(tree.depth), change.shape[1] - 1
    seat_of, nodes, left = np.zeros(len(change), np.int64), np.zeros(size, np.int64), np.zeros(size)
    first, others = np.zeros(size, np.int32), np.zeros(size, np.int32)
    late_nodes, late_left = np.zeros(size, np.int64), np.zeros(size)
    candidate, rank = 0, bounds[0, RANK]
    for index in order:
        price = bounds[index, VOTERS] / bounds[index, DUE]
        if bounds[index, CANDIDATE] != candidate or bounds[index, RANK] != rank:
            candidate, rank = bounds[index, CANDIDATE], bounds[index, RANK]
            _divide(tree, candidate, rank, first, others)
        seat_of[:], change[:] = -1, 0.0
        for seat in range(members.shape[1]):
            seat_of[members[index, seat]] = seat
        purse, late = _Purse(seat_of, paid[index], change, nodes, left), 0
        for voters in (first, others):
            start, end = _sweep(
                tree, voters, purse, _queue_firsts(tree, voters, purse), rank, price
            )
            for place in range(start, end):
                late_nodes[late], late_left[late] = nodes[place], left[place]
                late += 1
        purse = _Purse(seat_of, paid[index], change, late_nodes, late_left)
        _sweep(tree, tree.voters, purse, late, longest, price)
        largest[index] = price
        for loser in range(1, len(change)):
            held = 0.0
            for depth in range(1, longest + 1):
                held += change[loser, depth]
                if seat_of[loser] < 0:
                    largest[index] = max(largest[index], held)


@kernel
def _divide(tree: PrefixTree, candidate: int, rank: int, first: Small, others: Small) -> None:
    """Divide each node's voters, down to rank + 1, by whether the candidate is in their top."""
    node, end = 0, 0
    while node < len(first):
        voters, first[node] = tree.voters[node], 0
        if tree.candidate[node] == candidate and tree.depth[node] <= rank:
            above, end = tree.parent[node], tree.after[node]
            while above >= 0:
                first[above] += voters
                others[above] -= voters
                above = tree.parent[above]
        if node < end:
            first[node] = voters
        others[node] = voters - first[node]
        node = node + 1 if tree.depth[node] <= rank else tree.after[node]


@kernel
def _queue_firsts(tree: PrefixTree, voters: Small, purse: _Purse) -> int:
    count, node = 0, 0
    while node < len(voters):
        if voters[node]:
            purse.nodes[count], purse.left[count] = node, 1.0
            count += 1
        node = tree.after[node]
    return count


@kernel
def _sweep(
    tree: PrefixTree, voters: Small, purse: _Purse, end: int, last: int, price: float
) -> tuple[int, int]:
    """Pay from the first `end` queued nodes down to rank `last`. Returns the rest of the queue."""
    seat_of, paid, change, nodes, left = purse
    shares, start = np.zeros(len(paid)), 0
    while start < end and tree.depth[nodes[start]] <= last:
        stop, depth = end, tree.depth[nodes[start]]
        shares[:] = 0.0
        for place in range(start, stop):
            node = nodes[place]
            money, candidate = voters[node] * left[place], tree.candidate[node]
            change[candidate, depth] += money
            if seat_of[candidate] >= 0:
                shares[seat_of[candidate]] += money
        for seat in range(len(paid)):
            offered, room = shares[seat], price - paid[seat]
            shares[seat] = 1.0 if offered <= room else room / offered
            paid[seat] = min(price, paid[seat] + offered)
        for place in range(start, stop):
            node, kept = nodes[place], left[place]
            seat = seat_of[tree.candidate[node]]
            if seat >= 0 and shares[seat] > 0:
                payment, above = voters[node] * kept * shares[seat], tree.parent[node]
                while above >= 0:
                    change[tree.candidate[above], depth] -= payment
                    above = tree.parent[above]
                kept *= 1 - shares[seat]
            child = node + 1
            while kept > 0 and child < tree.after[node]:
                if voters[child]:
                    nodes[end], left[end] = child, kept
                    end += 1
                child = tree.after[child]
        start = stop
    return start, end
