"""Priceability: the least price per seat at which no group keeps enough to buy another."""

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.measures import pjr_plus, price_columns, price_programme
from seatgauge.engine.measures.base import (
    ABSENT,
    DUE,
    VOTERS,
    Batch,
    Measure,
    Payments,
    Scores,
    Witnesses,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import Cut
from seatgauge.engine.measures.price_cuts import price_cut

TOLERANCE = 1e-7
MAX_ROUNDS = 3000
_BLOCKS = 20  # More blocks mean fewer passes over the ballots, but a larger simplex.
_NEGLIGIBLE_WEIGHT = 1e-12


def score(batch: Batch) -> Scores:
    election, profile = batch.election, batch.profile
    count, seats, candidates = len(batch.masks), election.seats, len(election.candidates)
    rows = seats + (candidates - seats) * profile.longest
    bounds = batch.get(_lower_bounds)
    prices = price_columns.Prices(
        np.zeros(count),
        np.zeros((count, seats)),
        np.zeros((count, rows)),
        np.zeros(count, np.int64),
    )
    splits = max(1, min(profile.longest, _BLOCKS // seats))
    price_columns.price_all(
        profile.tree, batch.members, bounds, profile.longest, splits, MAX_ROUNDS, prices
    )
    for index in np.flatnonzero(prices.path == price_columns.UNCERTIFIED):
        solution = price_programme.solve(profile, batch.committees[index])
        prices.price[index], prices.paid[index], prices.weights[index] = solution
    values, exact = prices.price * seats / election.voters, ratio_scores(batch, bounds).values
    values = np.where(values <= exact * (1 + 1e-9), exact, values)
    weights = np.where(prices.weights > _NEGLIGIBLE_WEIGHT, prices.weights, 0.0)
    payments = Payments(prices.paid, weights[:, :seats].copy(), prices.path)
    return Scores(values, _binding_groups(batch, weights[:, seats:]), payments)


def cut(batch: Batch, index: int) -> Cut:
    return price_cut(batch, index, batch.get(score))


def _unelected(batch: Batch) -> Integers:
    numbers = np.arange(len(batch.election.candidates))
    outside = np.nonzero(batch.masks[:, None] >> numbers & 1 == 0)[1] + 1
    return outside.reshape(len(batch.masks), -1)


def _lower_bounds(batch: Batch) -> Integers:
    """The worst PJR+ group with S = W also allowed: then all who rank a candidate count."""
    groups, unelected = batch.get(pjr_plus.worst_groups), _unelected(batch)
    if not unelected.size:
        return groups
    support, due = batch.profile.support, batch.election.seats + 1
    widest = unelected[np.arange(len(groups)), support[unelected, -1].argmax(axis=1)]
    voters, rank = support[widest, -1], support.argmax(axis=1)[widest]
    whole = np.column_stack((voters, np.full(len(groups), due), widest, rank, batch.masks))
    return np.where((voters * groups[:, DUE] > groups[:, VOTERS] * due)[:, None], whole, groups)


def _binding_groups(batch: Batch, weights: Floats) -> Witnesses:
    index, row = np.nonzero(weights)
    position, rank = np.divmod(row, batch.profile.longest)
    candidate = _unelected(batch)[index, position]
    empty, absent = np.zeros_like(index), np.full_like(index, ABSENT)
    return Witnesses(
        committee=index,
        coalition=empty,
        candidate=candidate,
        rank=rank + 1,
        voters=batch.profile.support[candidate, rank + 1],
        seats_due=absent,
        seats_held=absent,
        winners=empty,
        weight=weights[index, row],
    )


MEASURE = Measure(
    "Priceability",
    "Give each voter one unit to spend on winners they rank. No group should be left with enough "
    "to buy a seat for an unelected candidate.",
    score,
    "The {voters} with {candidate} {top} are left with the price of a seat.",
    cut,
    TOLERANCE,
)
