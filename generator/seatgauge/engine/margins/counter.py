"""An election laid out for the kernels, to be counted thousands of times."""

from collections.abc import Mapping

import numpy as np

from seatgauge.election import Election, Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins import descent, plans
from seatgauge.engine.margins import kernels as k
from seatgauge.engine.rules.base import standing_flags
from seatgauge.engine.rules.scottish_stv import UNIT

Ranking = tuple[int, ...]
# Voters, by the node at which their ballots end and the ranking that they mark instead.
Edit = Mapping[tuple[int, Ranking], int]

_SPARE_NODES, _MOST_MOVES, _MOST_TURNINGS = 4800, 4096, 1024


class Counter:
    """The arrays that `kernels` describes. Each method leaves the ballots as they were cast."""

    def __init__(self, election: Election, transcript: Transcript, work: int):
        size = len(election.candidates) + 1
        self.tree, self.nodes = _tree(election)
        self.fate = np.zeros((size, k.SOURCE + 1), np.int64)
        self.fate[:, k.STANDING] = standing_flags(election)
        self.fate[list(transcript.winners), k.WON] = 1
        look_back = bool(transcript.ties)  # A change may rest on countback only if the count did.
        self.info = np.zeros(k.CHANGED + 1, np.int64)
        self.info[: k.MOVES] = election.seats, transcript.quota, look_back, self.nodes, work
        votes, needs = np.zeros((size, size), np.int64), np.zeros((2 * size**2, 4), np.int64)
        self.free = plans.free_plan(size)
        self._arrays = self.tree, self.fate, votes, needs, self.info
        self._found = np.empty((_MOST_MOVES, 3), np.int64)
        self._turnings = np.empty((_MOST_TURNINGS, 3), np.int64)
        self._scratch = (
            np.zeros((size + 2, size)),
            np.zeros(len(self.tree)),
            np.zeros(size, np.int64),
            np.empty_like(self._found),
            self._found,
        )

    @property
    def work(self) -> int:
        """The steps that are left."""
        return self.info.item(k.WORK)

    @property
    def path(self) -> int:
        """A digest of the last count's decisions."""
        return self.info.item(k.PATH)

    def count(self, plan: Integers) -> int:
        """Roughly the fewest ballots that could make the plan's count lawful."""
        self.info[k.WORK] -= 300  # What the call itself costs.
        return k.count(*self._arrays, plan)

    def turnings(self, plan: Integers, first: int, allowed: int) -> list[list[int]]:
        self.count(plan)
        rows = plans.turnings(*self._arrays[1:], plan, first, allowed, self._turnings)
        found: list[list[int]] = self._turnings[:rows].tolist()
        return found

    def frozen(self, plan: Integers) -> Integers:
        self.count(plan)
        return plans.frozen(self.fate, plan)

    def descend(self, plan: Integers, allowed: int, softness: float) -> Edit:
        """At most `allowed` changes that elect others; empty if the plan led to none."""
        rows = descent.descend(*self._arrays, plan, self.free, *self._scratch, allowed, softness)
        return self._edit(rows)

    def rewrite(self, papers: Integers, taker: int, dropped: int, allowed: int) -> Edit:
        """The fewest of the papers, taken in order, that elect others if given to the taker."""
        scratch = self._scratch[2], self._found
        rows = descent.rewrite(*self._arrays, self.free, papers, *scratch, taker, dropped, allowed)
        return self._edit(rows)

    def _edit(self, rows: int) -> Edit:
        moves = self._found[:rows].tolist()
        edit = {(old, self.ranking(new)): voters for old, new, voters in moves if voters}
        self.tree[0, k.END] = self.nodes
        return edit

    def upsets(self, edit: Edit) -> bool:
        """Whether the edit elects others, with no tie."""
        ends = {new: k.graft(self.tree, self.info, np.array(new), len(new)) for _, new in edit}
        upset = False
        if all(ends.values()):
            for (old, new), voters in edit.items():
                k.shift(self.tree, old, ends[new], voters)
            if all(self.tree[old, k.OWN] >= 0 for old, _ in edit):
                upset = self.count(self.free) == 0 and bool(self.info[k.CHANGED])
            for (old, new), voters in edit.items():
                k.shift(self.tree, ends[new], old, voters)
        self.tree[0, k.END] = self.nodes
        return upset

    def lineage(self, node: int) -> list[int]:
        """The nodes from a first preference down to this one."""
        nodes = []
        while node:
            nodes.append(node)
            node = self.tree.item(node, k.PARENT)
        return nodes[::-1]

    def ranking(self, node: int) -> Ranking:
        return tuple(self.tree.item(one, k.NAME) for one in self.lineage(node))


def _tree(election: Election) -> tuple[Integers, int]:
    """The prefix tree, with room to spare, and its number of nodes. The rankings are sorted."""
    rankings = election.rankings
    lengths = np.count_nonzero(rankings, axis=1)
    shared = np.zeros(len(rankings), np.int64)
    shared[1:] = (rankings[1:] != rankings[:-1]).argmax(axis=1)
    nodes = int((lengths - shared).sum()) + 1
    tree = np.zeros((nodes + _SPARE_NODES, k.LOG + 1), np.int64)
    names = rankings[(np.arange(rankings.shape[1]) >= shared[:, None]) & (rankings > 0)]
    tree[1:nodes, k.NAME] = names
    _link(tree, shared, lengths, election.weights.copy())
    tree[0, [k.END, k.VALUE, k.BELOW]] = nodes, UNIT, -1
    return tree, nodes


@kernel
def _link(tree: Integers, shared: Integers, lengths: Integers, weights: Integers) -> None:
    node, depth, fresh = 0, 0, 1
    for row in range(len(weights) + 1):
        while depth > (shared[row] if row < len(weights) else 0):
            tree[node, k.END] = fresh
            tree[tree[node, k.PARENT], k.THROUGH] += tree[node, k.THROUGH]
            node, depth = tree[node, k.PARENT], depth - 1
        if row < len(weights):
            while depth < lengths[row]:
                tree[fresh, k.PARENT] = node
                node, depth, fresh = fresh, depth + 1, fresh + 1
            tree[node, k.OWN] = tree[node, k.THROUGH] = weights[row]
