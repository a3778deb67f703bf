"""EJR+: voters with an unelected candidate in their top r, each with fewer than l winners there."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel, unsigned
from seatgauge.engine.measures import overlaps, psc
from seatgauge.engine.measures.base import (
    CANDIDATE,
    COALITION,
    DUE,
    RANK,
    Batch,
    Measure,
    Scores,
    first_preferences,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.claims import without_winners
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.prefixes import PrefixTree, Small
from seatgauge.engine.sets import Flags


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(_groups))


def cut(batch: Batch, index: int, _scores: Scores) -> GroupCut:
    """A voter who is j winners short leaves the group only with j new ones: each is 1/j of it."""
    election, members, ranks = batch.election, batch.members[index], batch.profile.ranks
    due, candidate, rank = batch.get(_groups)[index, [DUE, CANDIDATE, RANK]].tolist()
    short = due - (ranks[members] <= rank).sum(axis=0)
    rows = np.flatnonzero((ranks[candidate] <= rank) & (short > 0))
    weights, scale = election.weights[rows], 1 << 20
    shares = relief(election, rows, rank, -(-weights * scale // short[rows]))
    shares[members] = 0
    return GroupCut(election.seats, int(weights.sum()), due, -(-shares // scale), (candidate,))


def short_of_seats(batch: Batch, index: int) -> Integers:
    """[l - 1, r - 1, c - 1]: voters whose top r holds the unelected c and fewer than l winners."""
    profile = batch.profile
    shape = batch.election.seats, profile.longest, profile.candidates
    voters, leaving = np.zeros((2, *shape), np.int32)  # Narrow, since the walk waits on memory.
    _tally(profile.tree, batch.seated[index], voters, leaving)
    profile.meter.spend(20_000 + 10 * len(profile.tree.depth) + 5 * voters.size)
    return voters.astype(np.int64)


def _groups(batch: Batch) -> Integers:
    if overlaps.suits(batch):
        return batch.get(overlaps.worst_groups)[0]
    groups = no_groups(batch)
    due = np.arange(1, batch.election.seats + 1)
    for index in batch.profile.meter.through(range(len(batch))):
        voters = short_of_seats(batch, index)
        held = int(np.argmax(voters.max(axis=(1, 2)) / due))
        rank, candidate = np.unravel_index(np.argmax(voters[held]), voters[held].shape)
        groups[index, :COALITION] = voters[held, rank, candidate], held + 1, candidate + 1, rank + 1
    return groups


@kernel
def _tally(tree: PrefixTree, seated: Flags, voters: Small, leaving: Small) -> None:
    """Voters join a group with its candidate, for every l above the winners that they hold, and
    leave one l's with each further winner. `voters` ends as the running sums of both."""
    seats, longest, candidates = voters.shape
    winners, losers = np.zeros(longest + 1, np.int64), np.zeros(longest, np.int64)  # on the path
    node = 0
    while node < len(tree.depth):
        here = unsigned(node)
        above, candidate, weight = tree.depth[here] - 1, tree.candidate[here], tree.voters[here]
        held, level = winners[unsigned(above)], unsigned(tree.rank[here] - 1)
        if seated[unsigned(candidate)]:
            for place in range(above - held):
                leaving[unsigned(held), level, unsigned(losers[place])] += weight
            held += 1
        else:
            losers[unsigned(above - held)] = candidate - 1
            voters[unsigned(held), level, unsigned(candidate - 1)] += weight
        winners[unsigned(above + 1)] = held
        node = node + 1 if held < seats else tree.after[here]
    for held in range(1, seats):
        for rank in range(longest):
            for candidate in range(candidates):
                voters[held, rank, candidate] += voters[held - 1, rank, candidate]
    for held in range(seats):
        for rank in range(longest):
            for candidate in range(candidates):
                voters[held, rank, candidate] -= leaving[held, rank, candidate]
            for candidate in range(candidates if rank else 0):
                voters[held, rank, candidate] += voters[held, rank - 1, candidate]


MEASURE = Measure(
    "EJR+",
    "Extended justified representation: among voters who rank the same unelected candidate highly, "
    "someone should have the group's share of winners ranked as highly.",
    score,
    "{voters} had {candidate} {top}, and each had {at_most_held} there.",
    cut,
    floor=psc.MEASURE,
    if_unelected=first_preferences,
    claims=without_winners,
)
