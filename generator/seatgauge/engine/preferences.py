"""Plain summaries of the ballots: lengths, second preferences and head-to-head counts."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.prefixes import PrefixTree


def ballot_lengths(tree: PrefixTree) -> Integers:
    """[length]: the ballots that rank so many candidates."""
    return np.bincount(tree.depth, tree.ending).astype(np.int64)


def second_preferences(tree: PrefixTree, candidates: int) -> Integers:
    """[first, second], by candidate number, on the ballots that have just one of each."""
    counts = np.zeros((candidates + 1, candidates + 1), np.int64)
    seconds = np.flatnonzero((tree.rank == 2) & (tree.last == 2))
    counts[tree.candidate[tree.parent[seconds]], tree.candidate[seconds]] = tree.voters[seconds]
    return counts


def head_to_head(tree: PrefixTree, candidates: int) -> Integers:
    """[a, b]: the ballots that rank a, with b lower or not at all."""
    behind = np.zeros((candidates + 1, candidates + 1), np.int64)
    _count_behind(tree, behind)
    return np.asarray(behind.diagonal()[:, None] - behind)


@kernel
def _count_behind(tree: PrefixTree, behind: Integers) -> None:
    """[a, b]: the ballots that rank a, and b no lower."""
    path = [0] * len(behind)
    for node in range(len(tree.depth)):
        path[tree.depth[node] - 1] = tree.candidate[node]
        for place in range(tree.depth[node]):
            behind[tree.candidate[node], path[place]] += tree.voters[node]
        for place in range(tree.rank[node] - 1, tree.depth[node] - 1):  # its equals
            behind[path[place], tree.candidate[node]] += tree.voters[node]
