"""Plain summaries of the ballots: lengths, second preferences and head-to-head counts."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.prefixes import PrefixTree


def ballot_lengths(tree: PrefixTree) -> Integers:
    """[length]: the ballots that rank so many candidates."""
    return np.bincount(tree.depth, tree.ending).astype(np.int64)


def second_preferences(tree: PrefixTree, candidates: int) -> Integers:
    """[first, second], by candidate number."""
    counts = np.zeros((candidates + 1, candidates + 1), np.int64)
    firsts, seconds = np.flatnonzero(tree.depth == 1), np.flatnonzero(tree.depth == 2)
    parents = firsts[np.searchsorted(firsts, seconds) - 1]
    counts[tree.candidate[parents], tree.candidate[seconds]] = tree.voters[seconds]
    return counts


def head_to_head(tree: PrefixTree, candidates: int) -> Integers:
    """[a, b]: the ballots that rank a, with b lower or not at all."""
    counts = np.zeros((candidates + 1, candidates + 1), np.int64)
    for other in range(1, candidates + 1):
        ahead = tree.voters * (~tree.mask >> (other - 1) & 1)
        counts[:, other] = np.bincount(tree.candidate, ahead, candidates + 1)
    return counts
