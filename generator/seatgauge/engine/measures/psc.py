"""Proportionality for solid coalitions: the largest size / (seats held + 1)."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import (
    COALITION,
    DUE,
    VOTERS,
    WINNERS,
    Batch,
    Measure,
    Scores,
    first_preferences,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import Cut, Demand, Inequality, ratio_within
from seatgauge.engine.prefixes import Coalitions, PrefixTree
from seatgauge.engine.sets import indicator

_STEPS = 3000  # for one committee


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(worst_groups))


def cut(batch: Batch, index: int, _scores: Scores) -> Cut:
    """The coalition needs enough seats to bring it within the limit, or all that it can have."""
    voters, coalition = batch.get(worst_groups)[index, [VOTERS, COALITION]].tolist()
    members, seats = batch.profile.coalition(coalition), batch.election.seats
    flags = indicator(members, batch.profile.candidates)

    def demand(limit: float) -> Demand:
        above, below = ratio_within(limit, seats)
        enough = (voters * below - 1) // above if above else seats
        return (Inequality(flags, min(enough, len(members), seats)),)

    return demand


def worst_groups(batch: Batch) -> Integers:
    groups = no_groups(batch)
    batch.profile.meter.spend(_STEPS * len(batch))
    _scan(
        batch.profile.tree, batch.profile.coalitions, batch.members, batch.seated.shape[1], groups
    )
    return groups


@kernel
def _scan(
    tree: PrefixTree, coalitions: Coalitions, members: Integers, size: int, groups: Integers
) -> None:
    seats = members.shape[1]
    for index in range(len(members)):
        seat_of = np.zeros(size, np.int64)
        for seat in range(seats):
            seat_of[members[index, seat]] = seat + 1
        best_voters, best_due, best = 0, 1, -1
        for row in range(len(coalitions.node)):
            voters, due, node = coalitions.voters[row], 1, coalitions.node[row]
            if voters * best_due <= best_voters:  # The rest are smaller still.
                break
            most = min(tree.depth[node], seats)
            while node >= 0:
                due += seat_of[tree.candidate[node]] > 0
                node = tree.parent[node]
            if due <= most and voters * best_due > best_voters * due:
                best_voters, best_due, best = voters, due, row
        groups[index, VOTERS], groups[index, DUE] = best_voters, best_due
        groups[index, COALITION], node = best, coalitions.node[best] if best >= 0 else -1
        while node >= 0:
            if seat_of[tree.candidate[node]]:
                groups[index, WINNERS + seat_of[tree.candidate[node]] - 1] = 1
            node = tree.parent[node]


MEASURE = Measure(
    "PSC",
    "Proportionality for solid coalitions: voters who put the same candidates above everyone else "
    "should win their share of the seats.",
    score,
    "{voters} put {coalition} above everyone else and won {held}.",
    cut,
    if_unelected=first_preferences,
)
