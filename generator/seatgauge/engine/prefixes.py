"""Ballots indexed by how they begin: the tree of prefixes, and the solid coalitions in it."""

import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Committee, Election, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.ranks import entry_ranks
from seatgauge.engine.sets import WORD

Small = NDArray[np.int32]  # A tree can have tens of millions of nodes.


class PrefixTree(NamedTuple):
    """One node for each distinct beginning of a ballot, parents before their children.

    Equals lie one below another. A prefix is its voters' top r for r from `rank` to `last`: for no
    r if it stops within a tie, and for several if it ends one. Without ties, both are `depth`.
    """

    candidate: Small  # the prefix's last entry
    depth: Small  # the prefix's length
    parent: Small  # -1 for a first preference
    voters: Small  # ballots that begin with the prefix
    ending: Small  # those of them that end there
    after: Small  # the first node beyond this node's descendants
    later: Integers  # a mask of those, among candidates 1 to 64, whom all these ballots go on to
    rank: Small  # of its last entry
    last: Small


class Coalitions(NamedTuple):
    """The maximal solid coalitions, largest first; then those over fewer candidates first."""

    node: Small  # one of the prefixes that hold exactly these candidates
    voters: Integers
    ending: Integers  # the coalition's voters who rank nobody else
    key: Integers  # with at most 64 candidates, their mask; otherwise a hash of it


def prefix_tree(election: Election) -> PrefixTree:
    rankings, tied = election.rankings, election.tied
    marked = rankings if tied is None else rankings.astype(np.uint16) * 2 + tied
    lengths = np.count_nonzero(rankings, axis=1)
    shared = np.zeros_like(lengths)  # entries in common with the row before, as rows are sorted
    shared[1:] = (marked[1:] != marked[:-1]).argmax(axis=1)
    nodes = int((lengths - shared).sum())
    columns = np.zeros((6, nodes), np.int32)
    tree = PrefixTree._make([*columns, np.full(nodes, -1, np.int64), columns[1], columns[1]])
    _grow(rankings, election.weights, shared, lengths, _bits(len(election.candidates)), tree)
    if tied is None:
        return tree
    places = np.arange(rankings.shape[1])
    new = (shared[:, None] <= places) & (places < lengths[:, None])
    rank = entry_ranks(election)[new].astype(np.int32)
    return tree._replace(rank=rank, last=np.where(tied[new], rank - 1, tree.depth))


def solid_coalitions(tree: PrefixTree, candidates: int) -> Coalitions:
    keys = np.empty(len(tree.depth), np.int64)
    for attempt in itertools.count():
        words = _bits(candidates) if candidates <= WORD else _random_words(candidates, attempt)
        _combine(tree, words, keys)
        order = np.argsort(keys.view(np.uint64))
        node, voters, ending = _merge(tree, keys, order, candidates if candidates > WORD else 0)
        if len(node):
            break
    del order
    order = np.argsort(tree.depth[node] - voters * (candidates + 1), kind="stable")
    order = order[: np.count_nonzero(voters)]
    node = node[order]
    return Coalitions(node, voters[order], ending[order], keys[node])


def tops(tree: PrefixTree) -> Coalitions:
    """Each prefix that is anyone's top, unmerged, since the same set can begin at several ranks."""
    node = np.flatnonzero(tree.last == tree.depth).astype(np.int32)
    voters, ending = (column[node].astype(np.int64) for column in (tree.voters, tree.ending))
    return Coalitions(node, voters, ending, node_masks(tree)[node])


def node_masks(tree: PrefixTree) -> Integers:
    """The candidates in each node's prefix. There must be at most 64 in all."""
    masks = np.empty(len(tree.depth), np.int64)
    _combine(tree, _bits(WORD), masks)
    return masks


def members_of(tree: PrefixTree, node: int) -> Committee:
    members = []
    while node >= 0:
        members.append(int(tree.candidate[node]))
        node = int(tree.parent[node])
    return tuple(sorted(members))


def _bits(candidates: int) -> Integers:
    bits = np.zeros(candidates + WORD + 1, np.int64)
    bits[1 : WORD + 1] = np.int64(1) << np.arange(WORD)
    return bits


def _random_words(candidates: int, seed: int) -> Integers:
    return np.random.PCG64(seed).random_raw(candidates + 1).view(np.int64)


@kernel
def _grow(
    rankings: Rankings,
    weights: Integers,
    shared: Integers,
    lengths: Integers,
    bits: Integers,
    tree: PrefixTree,
) -> None:
    path, made = [-1] * (rankings.shape[1] + 1), 0
    for row in range(len(weights)):
        length, weight, later = int(lengths[row]), int(weights[row]), 0
        for place in range(shared[row], length):
            tree.candidate[made], tree.depth[made] = rankings[row, place], place + 1
            tree.parent[made], path[place + 1] = path[place], made
            made += 1
        tree.ending[path[length]] = weight
        for depth in range(length, 0, -1):
            node = path[depth]
            tree.voters[node] += weight
            tree.after[node] = made
            tree.later[node] &= later
            later |= bits[tree.candidate[node]]


@kernel
def _combine(tree: PrefixTree, words: Integers, keys: Integers) -> None:
    for node in range(len(keys)):
        parent = tree.parent[node]
        keys[node] = words[tree.candidate[node]] ^ (keys[parent] if parent >= 0 else 0)


@kernel
def _merge(
    tree: PrefixTree, keys: Integers, order: Integers, to_check: int
) -> tuple[Small, Integers, Integers]:
    """Add up the nodes that share a key. With keys that are hashes, nothing if two sets do."""
    nodes = np.zeros(len(order), np.int32)
    voters, ending = np.zeros(len(order), np.int64), np.zeros(len(order), np.int64)
    marked, count = np.zeros(to_check + 1, np.int64), 0
    for node in order:
        if count == 0 or keys[node] != keys[nodes[count - 1]]:
            nodes[count] = node
            count += 1
        elif to_check and not _same_set(tree, keys, node, nodes[count - 1], marked):
            count = 0
            break
        if tree.last[node] == tree.depth[node]:  # Nobody is solid for part of a tie.
            voters[count - 1] += tree.voters[node]
        ending[count - 1] += tree.ending[node]
    return nodes[:count], voters[:count], ending[:count]


@kernel
def _same_set(tree: PrefixTree, keys: Integers, one: int, other: int, marked: Integers) -> bool:
    """Only back to where the prefixes last had the same key: that pair is checked in its turn."""
    mark, up, other_up = one + 1, one, other
    if tree.depth[one] != tree.depth[other]:
        return False
    while up == one or (up >= 0 and keys[up] != keys[other_up]):
        marked[tree.candidate[up]] = mark
        up, other_up = tree.parent[up], tree.parent[other_up]
    while other != other_up and marked[tree.candidate[other]] == mark:
        other = tree.parent[other]
    return other == other_up
