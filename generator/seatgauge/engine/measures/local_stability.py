"""Local stability: the most voters who rank one unelected candidate above every winner."""

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import (
    ABSENT,
    CANDIDATE,
    VOTERS,
    Batch,
    Claim,
    Measure,
    Profile,
    Scores,
    first_preferences,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import GroupCut, relief
from seatgauge.engine.prefixes import PrefixTree
from seatgauge.engine.sets import Flags


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(_groups))


def cut(batch: Batch, index: int, _scores: Scores) -> GroupCut:
    """A voter leaves the group only if someone they rank as high as its candidate is elected."""
    election, ranks = batch.election, batch.profile.ranks
    candidate = int(batch.get(_groups)[index, CANDIDATE])
    rows = np.flatnonzero(ranks[candidate] < ranks[batch.members[index]].min(axis=0))
    weights = election.weights[rows]
    reliefs = relief(election, rows, ranks[candidate, rows].astype(np.int64), weights)
    return GroupCut(election.seats, int(weights.sum()), 1, reliefs, (candidate,))


def claims(profile: Profile) -> list[Claim]:
    return [Claim(candidate, ABSENT) for candidate in profile.election.standing]


def _groups(batch: Batch) -> Integers:
    groups, above = no_groups(batch), np.zeros(batch.seated.shape, np.int64)
    _scan(batch.profile.tree, batch.seated, above)
    batch.profile.meter.spend(2 * len(batch) * len(batch.profile.tree.depth))
    groups[:, VOTERS], groups[:, CANDIDATE] = above.max(axis=1), above.argmax(axis=1)
    return groups


@kernel
def _scan(tree: PrefixTree, seated: Flags, above: Integers) -> None:
    for index in range(len(seated)):
        node = 0
        while node < len(tree.depth):
            if seated[index, tree.candidate[node]]:
                equal = node
                for _ in range(tree.depth[node] - tree.rank[node]):  # They are not above a winner.
                    equal = tree.parent[equal]
                    above[index, tree.candidate[equal]] -= tree.voters[node]
                node = tree.after[node]
            else:
                above[index, tree.candidate[node]] += tree.voters[node]
                node += 1


MEASURE = Measure(
    "Local stability",
    "No seat's worth of voters should prefer one unelected candidate to every winner.",
    score,
    "{voters} ranked {candidate} above every winner.",
    cut,
    if_unelected=first_preferences,
    claims=claims,
)
