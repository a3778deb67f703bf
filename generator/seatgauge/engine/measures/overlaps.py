"""EJR+ and PJR+ for small committees, from counts that all committees share.

Both ask, for a candidate c and a rank r, which winners each of c's supporters has in their top r.
The number of voters whose top r holds c and all of a set X does not depend on the committee. It is
counted once for each X, and inclusion-exclusion over a committee's 2^k subsets does the rest.
"""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel, lowest_bit, popcount
from seatgauge.engine.measures.base import CANDIDATE, DUE, RANK, VOTERS, WINNERS, Batch, no_groups
from seatgauge.engine.prefixes import Coalitions, Small
from seatgauge.engine.sets import WORD

MAX_SEATS = 6
_FEW_SEATS = 4  # with which this is the quickest way even for one committee


def suits(batch: Batch) -> bool:
    """Whether there are committees enough to share the counts, and sets fit a word."""
    seats = batch.election.seats
    enough = seats <= _FEW_SEATS or len(batch) > 1 << seats
    return enough and seats <= MAX_SEATS and batch.profile.candidates <= WORD


def worst_groups(batch: Batch) -> tuple[Integers, Integers]:
    """Each committee's worst group under EJR+, and under PJR+."""
    subsets = np.zeros((len(batch.masks), 1), np.int64)
    for member in batch.members.T:
        subsets = np.hstack((subsets, subsets | (np.int64(1) << (member - 1))[:, None]))
    distinct, index = np.unique(subsets, return_inverse=True)
    candidates = len(batch.election.candidates)
    tops, ranks = batch.profile.tops, batch.profile.tree.rank
    counts = _containing(tops, ranks[tops.node], distinct, batch.profile.longest, candidates)
    ejr, pjr = no_groups(batch), no_groups(batch)
    _scan(counts, index.reshape(subsets.shape), subsets, batch.election.seats, candidates, ejr, pjr)
    cells = subsets.size * (counts.shape[1] - candidates)
    batch.profile.meter.spend(3 * cells + 3 * len(distinct) * len(tops.key))
    return ejr, pjr


@kernel
def _containing(
    coalitions: Coalitions, ranks: Small, sets: Integers, longest: int, candidates: int
) -> Integers:
    """[X, (r - 1) * m + c - 1]: the voters whose top r holds c and all of X."""
    cells = longest * candidates
    counts = np.zeros((len(sets), cells + candidates), np.int64)
    for index in range(len(sets)):
        change, wanted = counts[index], sets[index]
        for row in range(len(coalitions.key)):
            mask = coalitions.key[row]
            if mask & wanted != wanted:
                continue
            start, end = (ranks[row] - 1) * candidates, popcount(mask) * candidates
            rest = mask & ~wanted
            moving_on = coalitions.voters[row] - coalitions.ending[row]
            while rest:
                change[start + lowest_bit(rest)] += coalitions.voters[row]
                change[end + lowest_bit(rest)] -= moving_on
                rest &= rest - 1
        for cell in range(candidates, cells):
            change[cell] += change[cell - candidates]
    return counts


@kernel
def _scan(
    counts: Integers,
    rows: Integers,
    subsets: Integers,
    seats: int,
    candidates: int,
    ejr: Integers,
    pjr: Integers,
) -> None:
    cells, whole = counts.shape[1] - candidates, (1 << seats) - 1
    table = np.zeros((whole + 1, cells), np.int64)
    fewer = np.zeros(cells, np.int64)
    for index in range(len(rows)):
        committee = subsets[index, whole]
        for subset in range(whole + 1):
            source, target = counts[rows[index, subset]], table[subset]
            for cell in range(cells):
                target[cell] = source[cell]
        _fold(table, seats, np.int64(-1))  # Now: voters whose top r holds exactly these winners.
        fewer[:] = 0
        for held in range(seats):
            for subset in range(whole):
                if popcount(subset) == held:
                    source = table[subset]
                    for cell in range(cells):
                        fewer[cell] += source[cell]
            _keep_worst(fewer, held + 1, np.int64(0), committee, candidates, ejr[index])
        _fold(table, seats, np.int64(1))  # Now: voters whose top r holds no winner but these.
        for subset in range(whole):
            due = popcount(subset) + 1
            _keep_worst(table[subset], due, subset, committee, candidates, pjr[index])


@kernel
def _fold(table: Integers, seats: int, sign: int | np.int64) -> None:
    """Add each subset into its supersets (sign 1), or take each superset from its subsets (-1)."""
    for member in range(seats):
        for smaller in range(len(table)):
            larger = smaller | 1 << member
            if larger == smaller:
                continue
            small, large = table[smaller], table[larger]
            if sign > 0:
                for cell in range(len(small)):
                    large[cell] += small[cell]
            else:
                for cell in range(len(small)):
                    small[cell] -= large[cell]


@kernel
def _keep_worst(
    voters: Integers,
    due: int,
    winners: int | np.int64,
    committee: int,
    candidates: int,
    best: Integers,
) -> None:
    to_beat = best[VOTERS] * due // best[DUE]
    for cell in range(len(voters)):
        if voters[cell] > to_beat and not committee >> (cell % candidates) & 1:
            to_beat = voters[cell]
            best[VOTERS], best[DUE] = to_beat, due
            for seat in range(len(best) - WINNERS):
                best[WINNERS + seat] = winners >> seat & 1
            best[CANDIDATE], best[RANK] = cell % candidates + 1, cell // candidates + 1
