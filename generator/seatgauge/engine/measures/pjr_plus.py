"""PJR+: voters with an unelected candidate in their top r, and only the winners S there."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from seatgauge.election import Integers, from_mask, to_mask
from seatgauge.engine.measures import ejr_plus, overlaps
from seatgauge.engine.measures.base import (
    CANDIDATE,
    MASK,
    RANK,
    Batch,
    Measure,
    Scores,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.prefixes import set_sizes


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(worst_groups))


def cut(batch: Batch, index: int) -> GroupCut:
    """Each winner either joins S, or takes the voters who rank them out of the group."""
    group = batch.get(worst_groups)[index]
    candidate, tops = int(group[CANDIDATE]), batch.profile.tops[:, group[RANK]]
    inside = (tops >> (candidate - 1) & 1 == 1) & (tops & batch.masks[index] & ~group[MASK] == 0)
    weights = batch.election.weights[inside]
    reliefs = relief(batch.election, tops[inside], weights)
    return GroupCut(
        batch.election.seats,
        int(weights.sum()),
        1,
        reliefs,
        (candidate,),
        seat_for_relief=True,
        not_all_seats=True,
    )


def worst_groups(batch: Batch) -> Integers:
    if batch.election.seats <= overlaps.MAX_SEATS:
        return batch.get(overlaps.worst_groups)[1]
    return np.array([_by_minimum_cuts(batch, index) for index in range(len(batch.masks))])


def _by_minimum_cuts(batch: Batch, index: int) -> Integers:
    """The worst group in polynomial time. EJR+ bounds each candidate and rank, so few are tried."""
    committee = int(batch.masks[index])
    short = ejr_plus.short_of_seats(batch, index)
    bounds = (short / np.arange(1, len(short) + 1)[:, None, None]).max(axis=0)
    group, best = no_groups(1)[0], Fraction(0)
    rank, candidate = np.unravel_index(np.argmax(short[0]), bounds.shape)
    if unrepresented := int(short[0, rank, candidate]):
        group[:], best = (unrepresented, 1, candidate + 1, rank + 1, 0), Fraction(unrepresented)
    for cell in np.argsort(-bounds, axis=None, kind="stable"):
        rank, candidate = np.unravel_index(cell, bounds.shape)
        if bounds[rank, candidate] <= float(best):
            break
        tops = batch.profile.tops[:, rank + 1]
        supports = tops >> candidate & 1 == 1
        masks, kind = np.unique(tops[supports] & committee, return_inverse=True)
        weights = np.bincount(kind, batch.election.weights[supports]).astype(np.int64)
        for voters, winners in _better_sets(masks, weights, committee, best):
            due = len(from_mask(winners)) + 1
            group[:], best = (voters, due, candidate + 1, rank + 1, winners), Fraction(voters, due)
    return np.asarray(group)


def _better_sets(
    masks: Integers, weights: Integers, committee: int, best: Fraction
) -> Iterator[tuple[int, int]]:
    """Ever better (voters, S), by Dinkelbach's iteration. S must leave out some winner."""
    allowed, sizes = [committee], set_sizes(masks)
    while allowed:
        within = allowed.pop()
        usable = masks & ~within == 0
        # As under EJR+, an S of size s can only hold the voters with at most s winners.
        held = np.bincount(sizes[usable], weights[usable], 1).cumsum()
        while (held / np.arange(1, len(held) + 1)).max() > float(best):
            winners = _best_closure(masks[usable], weights[usable], within, best)
            voters = int(weights[masks & ~winners == 0].sum())
            ratio = Fraction(voters, len(from_mask(winners)) + 1)
            if ratio <= best:
                break
            if winners == committee:
                allowed = [committee & ~to_mask([member]) for member in from_mask(committee)]
                break
            best = ratio
            yield voters, winners


def _best_closure(masks: Integers, weights: Integers, within: int, price: Fraction) -> int:
    """The S inside `within` with the largest (weight of the masks inside S) - price * |S|."""
    from ortools.graph.python import max_flow

    weights = weights * price.denominator
    members = np.array(from_mask(within), np.int64)
    source, sink = 0, 65  # Candidates are their own nodes; the masks follow the sink.
    nodes = sink + 1 + np.arange(len(masks))
    row, column = np.nonzero(masks[:, None] >> (members - 1) & 1)
    network = max_flow.SimpleMaxFlow()
    network.add_arcs_with_capacity(np.full(len(nodes), source), nodes, weights)
    network.add_arcs_with_capacity(nodes[row], members[column], weights[row] + 1)
    network.add_arcs_with_capacity(
        members, np.full(len(members), sink), np.full(len(members), price.numerator)
    )
    if network.solve(source, sink) != network.OPTIMAL:
        raise ArithmeticError("the minimum cut for PJR+ was not solved")
    return to_mask(node for node in network.get_source_side_min_cut() if source < node < sink)


MEASURE = Measure(
    "PJR+",
    "Proportional justified representation: voters who rank the same unelected candidate highly "
    "should, between them, have their share of winners ranked as highly.",
    score,
    "{voters} had {candidate} {top}, and between them had {winners} there.",
    cut,
)
