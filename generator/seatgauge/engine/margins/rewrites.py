"""Every plain rewrite, for elections where ties and heavy ballot types mislead a descent."""

from itertools import product

import numpy as np

from seatgauge.election import Election, Integers
from seatgauge.engine.margins import kernels as k
from seatgauge.engine.margins.counter import Counter, Edit

MOST_TYPES = 300
# Up to a ward's number of candidates, no rewrite is left untried.
_WARD, _WARD_STEPS, _STEPS = 16, 1 << 62, 5_000_000


def simple_rewrite(election: Election, counter: Counter, allowed: int) -> Edit:
    """The fewest of one candidate's first preferences that, given to another, upset.

    It tries every pair and every number up to `allowed`, with the ballots taken in each of six
    orders and marked in each of three ways.
    """
    if len(election.weights) > MOST_TYPES:
        return {}
    counter.info[k.WORK] = _WARD_STEPS if len(election.standing) <= _WARD else _STEPS
    nodes = counter.tree[: counter.nodes, k.OWN].nonzero()[0]
    papers = np.column_stack((nodes, election.rankings))
    best: Edit = {}
    for giver in election.standing:
        own = papers[:, 1] == giver
        piles = _orders(papers[own], election.weights[own], allowed)
        # After the new name comes nothing, or all but the old first preference, or everything.
        for taker, pile, dropped in product(election.standing, piles, (papers.shape[1], 1, 0)):
            if not allowed or counter.work <= 0:
                return best
            if taker != giver and (edit := counter.rewrite(pile, taker, dropped, allowed)):
                best, allowed = edit, sum(edit.values()) - 1
    return best


def _orders(pile: Integers, voters: Integers, allowed: int) -> list[Integers]:
    """The pile as listed, by voters and by length, each way round; as far as `allowed` reaches."""
    rows, orders = range(len(pile)), []
    for key in (voters.tolist(), rows, np.count_nonzero(pile, axis=1).tolist()):
        for reverse in (True, False):
            order = sorted(rows, key=key.__getitem__, reverse=reverse)
            order = order[: int(voters[order].cumsum().searchsorted(allowed)) + 1]
            if order and order not in orders:
                orders.append(order)
    return [pile[order] for order in orders]
