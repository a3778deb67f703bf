"""A price's lower bound, extended to every other committee.

Keep the row weights that prove this committee's price, and give each newcomer a weight t. A member
who leaves only takes an option from the voters. A newcomer lowers the weighted load by at most what
voters would save by paying them, and by their own groups' rows, which no longer exist.
"""

import math

import numpy as np

from seatgauge.election import Floats, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.measures.base import Batch, Scores
from seatgauge.engine.measures.cuts import Cut, Demand, Inequality
from seatgauge.engine.ranks import ties_of
from seatgauge.engine.sets import Flags

_RESOLUTION = 1e-11  # of the whole-number coefficients, as a share of the voters
_TRIAL_FEES = 9


def price_cut(batch: Batch, index: int, scores: Scores) -> Cut:
    assert scores.payments
    election, profile, members = batch.election, batch.profile, batch.members[index]
    size, own = profile.candidates + 1, scores.witnesses.committee == index
    candidates, ranks = scores.witnesses.candidate[own], scores.witnesses.rank[own]
    weights = scores.witnesses.weight[own]
    fee = np.full(size, np.inf)
    fee[members] = scores.payments.weight[index]
    trial_fees = np.unique([*fee[members], *np.linspace(0, weights.sum(), _TRIAL_FEES)])
    savings = np.zeros((size, len(trial_fees)))
    groups = profile.ranks[candidates] <= ranks[:, None], ranks, weights
    ballots = election.rankings, ties_of(election), election.weights
    load = _save(*ballots, *groups, fee, trial_fees, savings)
    row_weight = np.bincount(candidates, weights, size)
    row_load = np.bincount(candidates, weights * profile.support[candidates, ranks], size)
    unit = _RESOLUTION * election.voters

    def demand(limit: float) -> Demand:
        relief = (savings + limit * trial_fees).min(axis=1) + row_load - limit * row_weight
        relief[members] = limit * fee[members]
        needed = math.floor((load - limit * weights.sum()) / unit) - 1
        return (Inequality(np.ceil(relief / unit).astype(np.int64), needed),)

    return demand


@kernel
def _save(
    rankings: Rankings,
    tied: Flags,
    voters: Integers,
    belongs: Flags,
    ranks: Integers,
    weights: Floats,
    fee: Floats,
    trial_fees: Floats,
    savings: Floats,
) -> float:
    """Add up what paying each candidate at each fee would save. Returns the weighted load."""
    longest, load = rankings.shape[1], 0.0
    holding = np.zeros(longest + 1)  # by rank: the cost of still holding one's money there
    for row in range(len(voters)):
        cost = 0.0
        for group in range(len(ranks)):
            holding[ranks[group]] += belongs[group, row] * weights[group]
            cost += belongs[group, row] * weights[group]
        for paying in (True, False):
            waited, place, passed = 0.0, 0, 0
            while place < longest and rankings[row, place] and waited < cost:
                if paying:
                    cost = min(cost, waited + fee[rankings[row, place]])
                else:
                    for trial in range(len(trial_fees)):
                        saving = max(0.0, cost - waited - trial_fees[trial])
                        savings[rankings[row, place], trial] += voters[row] * saving
                place += 1
                while passed < place and not (len(tied) and tied[row, place - 1]):
                    passed += 1
                    waited += holding[passed]
        load += voters[row] * cost
        for rank in ranks:
            holding[rank] = 0.0
    return load
