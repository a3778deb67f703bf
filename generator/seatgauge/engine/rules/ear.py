"""The Expanding Approvals Rule. An unranked candidate is never within a voter's top r."""

import numpy as np

from seatgauge.election import Election, Floats, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.ranks import ties_of, top_size
from seatgauge.engine.rules.base import Flags, Outcome, Rule, droop_quota, flagged, standing_flags

# Exact fractions double in length with every seat, so weights are floats, and totals closer than
# this share of the ballots are equal. Rounding alone stays well below it.
_TOLERANCE = 1e-12


def count(election: Election) -> Outcome:
    elected, tied = _count(
        election.rankings,
        ties_of(election),
        election.weights,
        standing_flags(election),
        election.seats,
        len(election.standing) - 1,
        droop_quota(election),
        _TOLERANCE * election.voters,
    )
    return Outcome(flagged(elected), tied)


@kernel
def _count(
    rankings: Rankings,
    equal: Flags,
    weights: Integers,
    hopeful: Flags,
    seats: int,
    last_rank: int,
    quota: int,
    tolerance: float,
) -> tuple[Flags, bool]:
    weight = weights.astype(np.float64)
    elected = np.zeros(len(hopeful), np.bool_)
    support = np.zeros(len(hopeful))
    tied, rank, added = False, 1, 0
    while seats:
        top = min(rank, rankings.shape[1])
        for row in range(len(weight)):
            for place in range(top_size(equal, row, added), top_size(equal, row, top)):
                support[rankings[row, place]] += weight[row]
        added = top
        leader, level = _leader(support, hopeful, tolerance)
        if support[leader] >= quota - tolerance:
            kept = max(0.0, (support[leader] - quota) / support[leader])
            for row in range(len(weight)):
                for place in range(top_size(equal, row, top)):
                    if rankings[row, place] == leader:
                        weight[row] *= kept
            support[:], added = 0.0, 0
        elif rank < last_rank:
            rank += 1
            continue
        # Otherwise the ranks are used up: the largest support wins, with no further scaling.
        elected[leader], hopeful[leader] = True, False
        tied = tied or level
        seats -= 1
    return elected, tied


@kernel
def _leader(support: Floats, hopeful: Flags, tolerance: float) -> tuple[int, bool]:
    leader, level = 0, False
    for candidate in range(len(hopeful)):
        if not hopeful[candidate]:
            continue
        if leader == 0 or support[candidate] > support[leader] + tolerance:
            leader, level = candidate, False
        elif support[candidate] >= support[leader] - tolerance:
            level = True
    return leader, level


RULE = Rule(
    "EAR",
    "Expanding Approvals Rule: counts first choices, then the top two, and so on, electing "
    "whoever reaches the quota.",
    count,
)
