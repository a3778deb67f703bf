"""A price's lower bound, extended to every other committee.

Keep the row weights that prove this committee's price, and give each newcomer a weight t. A member
who leaves only takes an option from the voters. A newcomer lowers the weighted load by at most what
voters would save by paying them, and by their own groups' rows, which no longer exist.
"""

import math

import numpy as np

from seatgauge.engine.measures.base import Batch, Scores
from seatgauge.engine.measures.cuts import Cut, Demand

_RESOLUTION = 1e-11  # of the whole-number coefficients, as a share of the voters


def price_cut(batch: Batch, index: int, scores: Scores) -> Cut:
    assert scores.payments
    election, profile, members = batch.election, batch.profile, batch.members[index]
    size, own = len(election.candidates) + 1, scores.witnesses.committee == index
    candidates, ranks = scores.witnesses.candidate[own], scores.witnesses.rank[own]
    weights = scores.witnesses.weight[own]
    holding = np.zeros(profile.tops.shape)
    for candidate, rank, weight in zip(candidates, ranks, weights, strict=True):
        holding[:, rank] += weight * (profile.tops[:, rank] >> (candidate - 1) & 1)
    waited = holding.cumsum(axis=1)  # [ballot type, r]: the cost of holding on through rank r
    fee = np.full(size, np.inf)
    fee[members] = scores.payments.weight[index]
    cost = np.minimum(waited[:, -1], (waited[:, :-1] + fee[election.rankings]).min(axis=1))
    row, place = np.nonzero((cost[:, None] > waited[:, :-1]) & (election.rankings > 0))
    saving, payee = cost[row] - waited[row, place], election.rankings[row, place]
    trial_fees = np.unique([*fee[members], *np.linspace(0, cost.max(), 5)])[:, None]
    savings = np.array(
        [
            np.bincount(payee, election.weights[row] * np.maximum(saving - t, 0), size)
            for t in trial_fees
        ]
    )
    row_weight = np.bincount(candidates, weights, size)
    row_load = np.bincount(candidates, weights * profile.support[candidates, ranks], size)
    load, unit = float(election.weights @ cost), _RESOLUTION * election.voters

    def demand(limit: float) -> Demand:
        relief = (savings + limit * trial_fees).min(axis=0) + row_load - limit * row_weight
        relief[members] = limit * fee[members]
        coefficients = {c: math.ceil(relief[c] / unit) for c in election.standing}
        return Demand(coefficients, math.floor((load - limit * weights.sum()) / unit) - 1)

    return demand
