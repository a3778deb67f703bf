"""Local stability: the most voters who rank one unelected candidate above every winner."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import (
    CANDIDATE,
    VOTERS,
    Batch,
    Measure,
    Scores,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.prefixes import PrefixTree


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(_groups))


def cut(batch: Batch, index: int) -> GroupCut:
    """A voter leaves the group only if someone they rank above its candidate is elected."""
    tree, candidate = batch.profile.tree, int(batch.get(_groups)[index, CANDIDATE])
    group = (tree.candidate == candidate) & (tree.mask & batch.masks[index] == 0)
    voters = tree.voters[group]
    return GroupCut(
        batch.election.seats,
        int(voters.sum()),
        1,
        relief(batch.election, tree.mask[group], voters),
        (candidate,),
    )


def _groups(batch: Batch) -> Integers:
    groups = no_groups(len(batch.masks))
    _scan(batch.profile.tree, batch.masks, len(batch.election.candidates), groups)
    return groups


@kernel
def _scan(tree: PrefixTree, committees: Integers, candidates: int, groups: Integers) -> None:
    for index in range(len(committees)):
        above = np.zeros(candidates + 1, np.int64)
        node = 0
        while node < len(tree.mask):
            if tree.mask[node] & committees[index]:
                node = tree.after[node]
            else:
                above[tree.candidate[node]] += tree.voters[node]
                node += 1
        for candidate in range(1, candidates + 1):
            if above[candidate] > groups[index, VOTERS]:
                groups[index, VOTERS], groups[index, CANDIDATE] = above[candidate], candidate


MEASURE = Measure(
    "Local stability",
    "No seat's worth of voters should prefer one unelected candidate to every winner.",
    score,
    "{voters} ranked {candidate} above every winner.",
    cut,
)
