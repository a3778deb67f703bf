"""EJR+: voters with an unelected candidate in their top r, each with fewer than l winners there."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel, lowest_bit, popcount
from seatgauge.engine.measures import overlaps
from seatgauge.engine.measures.base import (
    CANDIDATE,
    DUE,
    RANK,
    Batch,
    Measure,
    Scores,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.prefixes import Coalitions, set_sizes


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(_groups))


def cut(batch: Batch, index: int) -> GroupCut:
    """A voter who is j winners short leaves the group only with j new ones: each is 1/j of it."""
    election, committee = batch.election, batch.masks[index]
    due, candidate, rank = batch.get(_groups)[index, [DUE, CANDIDATE, RANK]].tolist()
    tops = batch.profile.tops[:, rank]
    short = due - set_sizes(tops & committee)
    group = (tops >> (candidate - 1) & 1 == 1) & (short > 0)
    weights, scale = election.weights[group], 1 << 20
    shares = relief(election, tops[group] & ~committee, -(-weights * scale // short[group]))
    rounded_up = {member: -(-share // scale) for member, share in shares.items()}
    return GroupCut(batch.election.seats, int(weights.sum()), due, rounded_up, (candidate,))


def short_of_seats(batch: Batch, index: int) -> Integers:
    """[l - 1, r - 1, c - 1]: voters whose top r holds the unelected c and fewer than l winners."""
    seats, longest = batch.election.seats, batch.profile.longest
    change = np.zeros((seats + 1, longest + 1, len(batch.election.candidates)), np.int64)
    _tally(batch.profile.coalitions, int(batch.masks[index]), change)
    return change[:seats, :longest].cumsum(axis=1).cumsum(axis=0)


def _groups(batch: Batch) -> Integers:
    if batch.election.seats <= overlaps.MAX_SEATS:
        return batch.get(overlaps.worst_groups)[0]
    groups = no_groups(len(batch.masks))
    due = np.arange(1, batch.election.seats + 1)[:, None, None]
    for index in range(len(groups)):
        voters = short_of_seats(batch, index)
        worst = np.unravel_index(np.argmax(voters / due), voters.shape)
        groups[index] = voters[worst], worst[0] + 1, worst[2] + 1, worst[1] + 1, 0
    return groups


@kernel
def _tally(coalitions: Coalitions, committee: int, change: Integers) -> None:
    for row in range(len(coalitions.mask)):
        mask = coalitions.mask[row]
        held, rank, rest = popcount(mask & committee), popcount(mask), mask & ~committee
        while rest:
            change[held, rank - 1, lowest_bit(rest)] += coalitions.voters[row]
            change[held, rank, lowest_bit(rest)] -= coalitions.voters[row] - coalitions.ending[row]
            rest &= rest - 1


MEASURE = Measure(
    "EJR+",
    "Extended justified representation: among voters who rank the same unelected candidate highly, "
    "someone should have the group's share of winners ranked as highly.",
    score,
    "{voters} had {candidate} {top}, and each had {at_most_held} there.",
    cut,
)
