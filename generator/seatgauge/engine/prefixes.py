"""Ballots indexed by how they begin: the tree of prefixes, and the solid coalitions in it."""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.compiled import kernel


class PrefixTree(NamedTuple):
    """One node for each distinct beginning of a ballot, parents before their children."""

    candidate: Integers  # the prefix's last entry
    depth: Integers  # the prefix's length
    mask: Integers  # the prefix as a set
    voters: Integers  # ballots that begin with the prefix
    ending: Integers  # those of them that end there
    after: Integers  # the first node beyond this node's descendants
    common: Integers  # the candidates that all of those ballots rank, sooner or later


class Coalitions(NamedTuple):
    """The maximal solid coalitions, largest first; then those over fewer candidates first."""

    mask: Integers
    voters: Integers
    ending: Integers  # the coalition's voters who rank nobody else


def prefix_tree(election: Election) -> PrefixTree:
    return PrefixTree(*_grow(election.rankings, election.weights))


def solid_coalitions(tree: PrefixTree) -> Coalitions:
    masks, index = np.unique(tree.mask, return_inverse=True)
    voters = np.bincount(index, tree.voters).astype(np.int64)
    ending = np.bincount(index, tree.ending).astype(np.int64)
    order = np.lexsort((masks.view(np.uint64), set_sizes(masks), -voters))
    return Coalitions(masks[order], voters[order], ending[order])


def set_sizes(masks: Integers) -> Integers:
    return np.bitwise_count(masks.view(np.uint64)).astype(np.int64)


def set_masks(members: Integers | Rankings) -> Integers:
    """The mask of each row of candidate numbers, which may be padded with 0."""
    bits = np.concatenate(([0], np.int64(1) << np.arange(64)))
    return np.asarray(np.bitwise_or.reduce(bits[members], axis=-1))


@kernel
def _grow(rankings: Rankings, weights: Integers) -> tuple[Integers, ...]:
    types, longest = rankings.shape
    shared = np.zeros(types, np.int64)  # entries in common with the row before, as rows are sorted
    nodes = 0
    for row in range(types):
        for rank in range(longest):
            if rankings[row, rank] == 0:
                break
            if row and shared[row] == rank and rankings[row, rank] == rankings[row - 1, rank]:
                shared[row] += 1
            else:
                nodes += 1
    candidate, depth = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    mask, voters = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    ending, after = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    common, path = np.full(nodes, -1, np.int64), np.zeros(longest, np.int64)
    made = 0
    for row in range(types):
        length = 0
        while length < longest and rankings[row, length]:
            if length >= shared[row]:
                candidate[made] = rankings[row, length]
                depth[made] = length + 1
                mask[made] = (mask[path[length - 1]] if length else 0) | 1 << (candidate[made] - 1)
                path[length] = made
                made += 1
            length += 1
        for rank in range(length):
            voters[path[rank]] += weights[row]
            after[path[rank]] = made
            common[path[rank]] &= mask[path[length - 1]]
        ending[path[length - 1]] = weights[row]
    return candidate, depth, mask, voters, ending, after, common
