"""PJR+: voters with an unelected candidate in their top r, and only the winners S there."""

from dataclasses import replace

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.measures import ejr_plus, overlaps, psc
from seatgauge.engine.measures.base import (
    CANDIDATE,
    COALITION,
    DUE,
    RANK,
    VOTERS,
    WINNERS,
    Batch,
    Measure,
    Scores,
    first_preferences,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.claims import without_winners
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.measures.pjr_groups import worst_group


def score(batch: Batch) -> Scores:
    groups, unexplored = batch.get(_search)
    scores = ratio_scores(batch, groups)
    upper = unexplored * batch.election.seats / batch.election.voters
    return replace(scores, values=np.maximum(scores.values, upper))


def cut(batch: Batch, index: int, _scores: Scores) -> GroupCut:
    """Each winner either joins S, or takes the voters who rank them out of the group."""
    election, ranks, group = batch.election, batch.profile.ranks, worst_groups(batch)[index]
    candidate, rank = group[[CANDIDATE, RANK]].tolist()
    outside = batch.members[index, group[WINNERS:] == 0]
    rows = np.flatnonzero((ranks[candidate] <= rank) & (ranks[outside].min(axis=0) > rank))
    weights = election.weights[rows]
    return GroupCut(
        election.seats,
        int(weights.sum()),
        1,
        relief(election, rows, rank, weights),
        (candidate,),
        seat_for_relief=True,
        not_all_seats=True,
    )


def worst_groups(batch: Batch) -> Integers:
    return batch.get(_search)[0]


def _search(batch: Batch) -> tuple[Integers, Floats]:
    """The worst groups found; and where the work limit was reached, a bound on all others."""
    groups, unexplored = no_groups(batch), np.zeros(len(batch))
    if overlaps.suits(batch):
        return batch.get(overlaps.worst_groups)[1], unexplored
    for index in batch.profile.meter.through(range(len(batch))):
        members, short = batch.members[index], ejr_plus.short_of_seats(batch, index)
        unexplored[index] = worst_group(batch.profile, members, short, groups[index])
        if unexplored[index]:
            _at_least_psc(batch, index, groups[index])
    return groups, unexplored


def _at_least_psc(batch: Batch, index: int, group: Integers) -> None:
    """A solid coalition is such a group too, so a bound need never be below PSC's value."""
    solid = batch.get(psc.worst_groups)[index]
    if solid[VOTERS] * group[DUE] <= group[VOTERS] * solid[DUE]:
        return
    coalition, ranks = batch.profile.coalition(solid[COALITION]), batch.profile.ranks
    candidate, rank = next(c for c in coalition if not batch.seated[index, c]), len(coalition)
    outside = batch.members[index, solid[WINNERS:] == 0]
    rows = (ranks[candidate] <= rank) & (ranks[outside].min(axis=0) > rank)
    group[:COALITION] = batch.election.weights[rows].sum(), solid[DUE], candidate, rank
    group[WINNERS:] = solid[WINNERS:]


MEASURE = Measure(
    "PJR+",
    "Proportional justified representation: voters who rank the same unelected candidate highly "
    "should, between them, have their share of winners ranked as highly.",
    score,
    "{voters} had {candidate} {top}, and between them had {winners} there.",
    cut,
    floor=psc.MEASURE,
    if_unelected=first_preferences,
    claims=without_winners,
)
