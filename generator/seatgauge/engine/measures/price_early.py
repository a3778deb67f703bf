"""A first try at a price: every voter pays the first winner they rank who still needs money.

The price is taken to be the PJR+ bound. Rank by rank, a winner takes the same share from all who
reach them there, until they are paid the price. The bound's own group has no room to spare, so the
voters who have its candidate in their top r go first. If nobody is then left holding more than the
price, these payments prove it. That settles most committees in about one pass over the ballots, and
gives column generation a good start on the rest. Equals take their turns one after another, by
depth in the tree, though each payment is booked at its true rank.
"""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import entries, kernel, unsigned
from seatgauge.engine.measures.base import CANDIDATE, DUE, RANK, VOTERS
from seatgauge.engine.prefixes import PrefixTree, Small


class _Purse(NamedTuple):
    """One committee's payments so far, and a queue of the nodes whose voters still have money."""

    seat_of: Integers  # by candidate; -1 if unelected
    paid: Floats
    scheme: Floats
    nodes: Small
    left: Floats  # what each voter at the queued node still has
    part: Small  # of the scheme: their block's, or 0 if they have not yet ranked a winner


@kernel
def pay_early(
    tree: PrefixTree,
    members: Integers,
    bounds: Integers,
    order: Integers,
    gap: float,
    schemes: Floats,
    paid: Floats,
    largest: Floats,
) -> Integers:
    """Fill `paid`, and `largest` with the most that any winner gets or any group keeps.

    Returns the committees that miss their bound by more than `gap`, and leaves their payments in
    `schemes`, in turn and as `price_all` takes them. `order` brings together the committees whose
    bounds have the same candidate and rank.
    """
    size, (_, parts, width, names) = len(tree.depth), schemes.shape
    seat_of, missed, count = np.zeros(names, np.int64), order.copy(), 0
    first, others = entries(np.empty(size, np.int32)), entries(np.empty(size, np.int32))
    queue, late_queue = _queue(size), _queue(size)
    candidate, rank = 0, bounds[0, RANK]
    for index in order:
        price, scheme = bounds[index, VOTERS] / bounds[index, DUE], schemes[count]
        if bounds[index, CANDIDATE] != candidate or bounds[index, RANK] != rank:
            candidate, rank = bounds[index, CANDIDATE], bounds[index, RANK]
            _divide(tree, candidate, rank, first, others)
        seat_of[:], scheme[:] = -1, 0.0
        for seat in range(members.shape[1]):
            seat_of[members[index, seat]] = seat
        shared = entries(seat_of), entries(paid[index]), entries(scheme)
        early, late, waiting = _Purse(*shared + queue), _Purse(*shared + late_queue), 0
        for voters in (first, others):
            queued = _queue_firsts(tree, voters, early)
            start, end = _sweep(tree, voters, early, queued, rank, price)
            for place in range(start, end):
                late.nodes[waiting], late.left[waiting] = early.nodes[place], early.left[place]
                late.part[waiting] = early.part[place]
                waiting += 1
        _sweep(tree, tree.voters, late, waiting, width - 1, price)
        largest[index], held = price, np.zeros(names)
        for depth in range(1, width):
            for part in range(parts):
                for name in range(names):
                    held[name] += scheme[part, depth, name]
            for name in range(names):
                if seat_of[name] < 0:
                    largest[index] = max(largest[index], held[name])
        if largest[index] > price * (1 + gap):
            missed[count] = index
            count += 1
    return missed[:count]


@kernel
def _queue(size: int) -> tuple[Small, Floats, Small]:
    nodes, parts = np.empty(size, np.int32), np.empty(size, np.int32)
    return entries(nodes), entries(np.empty(size)), entries(parts)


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
            purse.nodes[count], purse.left[count], purse.part[count] = node, 1.0, 0
            count += 1
        node = tree.after[node]
    return count


@kernel
def _sweep(
    tree: PrefixTree, voters: Small, purse: _Purse, end: int, last: int, price: float
) -> tuple[int, int]:
    """Pay from the first `end` queued nodes down to rank `last`. Returns the rest of the queue."""
    seat_of, paid, scheme, nodes, left, parts = purse
    splits, every_share, start = (len(scheme) - 1) // len(paid), np.zeros(len(seat_of)), 0
    shares = entries(every_share)
    while start < end and tree.depth[nodes[start]] <= last:
        stop, depth = end, tree.depth[nodes[start]]
        every_share[:] = 0.0
        for place in range(unsigned(start), unsigned(stop)):
            node = unsigned(nodes[place])
            money, candidate = voters[node] * left[place], unsigned(tree.candidate[node])
            scheme[unsigned(parts[place]), unsigned(tree.rank[node]), candidate] += money
            shares[candidate] += money
        for candidate in range(len(shares)):
            seat, offered, shares[candidate] = seat_of[candidate], shares[candidate], 0.0
            if seat >= 0:
                room = price - paid[seat]
                shares[candidate] = 1.0 if offered <= room else room / offered
                paid[seat] = min(price, paid[seat] + offered)
        for place in range(unsigned(start), unsigned(stop)):
            node, kept, part = unsigned(nodes[place]), left[place], parts[place]
            candidate = unsigned(tree.candidate[node])
            money, share = voters[node] * kept, shares[candidate]
            if part == 0 and seat_of[candidate] >= 0:  # In the base scheme they pay here.
                _pay(tree, scheme, part, nodes[place], money)
                part = 1 + seat_of[candidate] * splits + min(depth, splits) - 1
                if share < 1:
                    _pay(tree, scheme, part, nodes[place], money * (share - 1))
            elif share > 0:
                _pay(tree, scheme, part, nodes[place], money * share)
            kept *= 1 - share
            child = nodes[place] + 1
            while kept > 0 and child < tree.after[node]:
                last_place = unsigned(end)
                if voters[unsigned(child)]:
                    nodes[last_place], left[last_place], parts[last_place] = child, kept, part
                    end += 1
                child = tree.after[unsigned(child)]
        start = stop
    return start, end


@kernel
def _pay(tree: PrefixTree, scheme: Floats, part: int, node: int, money: float) -> None:
    block, rank, above = unsigned(part), unsigned(tree.rank[node]), tree.parent[node]
    scheme[block, 0, tree.candidate[node]] += money
    while above >= 0:
        scheme[block, rank, unsigned(tree.candidate[unsigned(above)])] -= money
        above = tree.parent[unsigned(above)]
