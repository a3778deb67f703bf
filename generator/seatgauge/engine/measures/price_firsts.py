"""What each winner gets if every voter pays the first winner they rank, for many committees.

Those left with money at a rank have no winner that high, and no such group is larger than the PJR+
bound. So if no winner gets more than the bound either, these payments prove it. In a large field
that holds for most committees, and it takes only the tree's nodes of the winners to see it.
"""

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.compiled import kernel, unsigned
from seatgauge.engine.measures.base import Batch
from seatgauge.engine.prefixes import PrefixTree


def first_payments(batch: Batch) -> Floats:
    """By committee and member. Sets of candidates must fit a word."""
    tree, paid = batch.profile.tree, np.zeros(batch.members.shape)
    ends = np.bincount(tree.candidate, minlength=batch.profile.candidates + 1).cumsum()
    _add_up(tree, ends, batch.members, batch.masks, paid)
    return paid


@kernel
def _add_up(
    tree: PrefixTree, ends: Integers, members: Integers, masks: Integers, paid: Floats
) -> None:
    # The nodes in order of their candidates, each with the mask of those ranked above.
    above, voters = np.empty(ends[-1], np.int64), np.empty(ends[-1], np.int64)
    free, path = ends.copy(), np.zeros(len(ends), np.int64)
    for node in range(ends[-1]):
        candidate, depth = tree.candidate[node], tree.depth[node]
        free[candidate] -= 1
        above[free[candidate]], voters[free[candidate]] = path[depth - 1], tree.voters[node]
        path[depth] = path[depth - 1] | np.int64(1) << (candidate - 1)
    for index, mask in enumerate(masks):
        for seat, winner in enumerate(members[index]):
            total = 0
            for place in range(unsigned(free[winner]), unsigned(ends[winner])):
                total += voters[place] * (above[place] & mask == 0)
            paid[index, seat] = total
