"""Meek's method, as OpaVote and OpenSTV count it. It is apart from the paper's, in rules/.

The steps are numbered as in docs/counting-rules.md. Checked against OpaVote's own rounds in seven
of Stack Exchange's elections. Its option of a whole-number quota is not followed, nor are New
Zealand's rules, which keep nine decimals.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

import numpy as np

from seatgauge.election import Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.papers import END
from seatgauge.engine.counts.transcript import NOBODY, Share, Transfer

DECIMALS = 6
UNIT: int = 10**DECIMALS
# The columns of a tree of paths. A node holds the ballots that reach one candidate by one path.
_NAME, _PARENT, _BALLOTS, _FIRST_ROW = range(4)


def steps(count: Count) -> None:
    tally = _Tally(count)
    count.first_preferences(DECIMALS, _quota)
    while True:
        count.elect_on_quota()  # Step 2.
        count.elect_remaining()
        if not count.vacancies:
            return
        over = [one for one in sorted(count.elected) if count.surplus(one)]
        surplus = sum(map(count.surplus, over))
        hopeless = count.hopeless(surplus)  # Step 3.
        stuck = len(count.stages) > 1 and count.stages[-1].keep == count.stages[-2].keep
        if surplus and not hopeless and not stuck:  # Step 4.
            kept = [-(-tally.keep[one] * count.quota // count.votes[one]) for one in over]
            count.end_stage("surplus", tally.after(zip(over, kept, strict=True)))
        else:
            excluded = _exclude(count, hopeless, surplus)
            count.end_stage("exclusion", tally.after((one, 0) for one in excluded))


def _quota(count: Count) -> int:
    return sum(count.votes[1:]) // (count.election.seats + 1) + 1


def _exclude(count: Count, hopeless: Sequence[int], surplus: int) -> list[int]:
    """Steps 5 and 6."""
    first = len(count.continuing) + len(count.elected) == len(count.election.standing)
    idle = first and not surplus and not any(count.votes[one] for one in hopeless)
    excluded = list(count.exclude(hopeless, "hopeless"))
    if not hopeless or (idle and len(count.continuing) > count.vacancies):
        excluded += count.exclude([count.lowest("countback")], "lowest")
    return excluded


class _Tally:
    """Step 1. The tree is made again only when the paths through it change."""

    def __init__(self, count: Count) -> None:
        self.keep = count.keep = [UNIT] * len(count.votes)
        self._count, self._tree = count, np.zeros((0, 4), np.int64)

    def after(self, changes: Iterable[tuple[int, int]]) -> Iterator[Transfer]:
        """New keep factors take effect in turn, which shows whose change moved which votes."""
        count, keep = self._count, self.keep
        for source, kept in (changes := list(changes)):
            if kept != keep[source] == UNIT:
                self._tree = self._tree[:0]
            keep[source], before = kept, count.votes
            if count.traced or source == changes[-1][0]:
                count.votes = self._totals()
            moves = {one: new - before[one] for one, new in enumerate(count.votes) if one != source}
            share = Share("kept", Fraction(kept, UNIT), DECIMALS)
            yield Transfer(source, {one: gain for one, gain in moves.items() if gain}, 0, share)

    def _totals(self) -> list[int]:
        keep = np.array(self.keep)
        if not len(self._tree):
            self._tree = _paths(*self._count.ballots, keep)
        totals: list[int] = _credit(self._tree, keep).tolist()
        # As on OpaVote, what rounding takes is counted with the non-transferable.
        totals[NOBODY] = self._count.election.voters * UNIT - sum(totals[1:])
        return totals


@kernel
def _paths(rankings: Rankings, weights: Integers, keep: Integers) -> Integers:
    """A path passes over the excluded, and ends at the first candidate who keeps everything."""
    rows, width = rankings.shape
    longest = min(width, 1 + np.count_nonzero(keep % UNIT))
    tree = np.empty((rows * longest + 1, 4), np.int64)
    link, place = np.arange(-1, rows - 1), np.zeros(rows, np.int64)
    child = np.zeros(len(keep), np.int64)
    tree[0, _NAME], tree[0, _FIRST_ROW] = NOBODY, rows - 1
    node, made = 0, 1
    while node < made:
        passes = node == 0 or keep[tree[node, _NAME]] < UNIT
        row, first_child = tree[node, _FIRST_ROW] if passes else END, made
        while row != END:
            following, at = link[row], place[row]
            while at < width and keep[rankings[row, at]] == 0:
                at += 1
            if at < width:
                name, place[row] = rankings[row, at], at + 1
                if child[name] < first_child:
                    child[name], made = made, made + 1
                    tree[made - 1, _NAME], tree[made - 1, _PARENT] = name, node
                    tree[made - 1, _BALLOTS], tree[made - 1, _FIRST_ROW] = 0, END
                link[row], tree[child[name], _FIRST_ROW] = tree[child[name], _FIRST_ROW], row
                tree[child[name], _BALLOTS] += weights[row]
            row = following
        node += 1
    return tree[:made]


@kernel
def _credit(tree: Integers, keep: Integers) -> Integers:
    totals, left = np.zeros(len(keep), np.int64), np.empty(len(tree), np.int64)
    left[0] = UNIT
    for node in range(1, len(tree)):
        name, value, ballots = tree[node, _NAME], left[tree[node, _PARENT]], tree[node, _BALLOTS]
        whole, part = divmod(value * keep[name], UNIT)  # Apart, so that nothing overflows.
        totals[name] += ballots * whole + ballots * part // UNIT
        left[node] = value * (UNIT - keep[name]) // UNIT
    return totals


COUNTING = Counting(
    "Meek’s method",
    "Each winner keeps the same share of every vote that reaches them, just enough for the quota, "
    "and passes the rest on. They go on receiving votes, so the shares are worked out again and "
    "again. The quota falls as ballots run out of preferences.",
    steps,
)
