"""Priceability: the least price per seat at which no group keeps enough to buy another."""

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.measures import pjr_plus, price_columns, price_programme
from seatgauge.engine.measures.base import (
    ABSENT,
    CANDIDATE,
    DUE,
    RANK,
    VOTERS,
    WINNERS,
    Batch,
    Measure,
    Payments,
    Scores,
    Witnesses,
    ratios,
)
from seatgauge.engine.measures.price_columns import BOUNDED, BY_PJR_BOUND, BY_PROGRAMME, GAP, Prices
from seatgauge.engine.measures.price_cuts import price_cut
from seatgauge.engine.measures.price_early import pay_early
from seatgauge.engine.measures.price_screen import screen

TOLERANCE = 1e-7
MAX_ROUNDS = 3000
MAX_WORK = 500_000_000  # for one committee: rounds x (the tree's nodes + the columns' entries)
_BLOCKS = 20  # More blocks mean fewer passes over the ballots, but a larger simplex.
_NEGLIGIBLE_WEIGHT = 1e-12


def score(batch: Batch) -> Scores:
    election, profile, seats = batch.election, batch.profile, batch.election.seats
    bounds = batch.get(_lower_bounds)
    prices, ceiling = _first_try(batch, bounds), batch.ceiling * election.voters / seats
    if len(chosen := np.flatnonzero((prices.path == BOUNDED) & (prices.lower <= ceiling))):
        splits = max(1, min(profile.longest, _BLOCKS // seats))
        work = len(profile.tree.depth) + seats * splits * prices.weights.shape[1]
        rounds = min(MAX_ROUNDS, MAX_WORK // work)
        price_columns.price_all(
            profile.tree, profile.support, batch.members, chosen, splits, rounds, ceiling, prices
        )
    for index in np.flatnonzero((prices.path == BOUNDED) & (prices.lower <= ceiling)):
        if solution := price_programme.solve(profile, batch.committees[index]):
            prices.lower[index], prices.paid[index], prices.weights[index] = solution
            prices.path[index] = BY_PROGRAMME
    lower, exact = prices.lower * seats / election.voters, ratios(batch, bounds)
    lower = np.where(lower <= exact * (1 + GAP), exact, lower)
    values = np.where(prices.path == BOUNDED, prices.upper * seats / election.voters, lower)
    weights = np.where(prices.weights > _NEGLIGIBLE_WEIGHT, prices.weights, 0.0)
    payments = Payments(prices.paid, weights[:, :seats].copy(), prices.path)
    return Scores(values, lower, _binding_groups(batch, weights[:, seats:]), payments)


def _first_try(batch: Batch, bounds: Integers) -> Prices:
    """The PJR+ bound with the weights that prove it, and the payments made as early as can be."""
    profile, seats = batch.profile, batch.election.seats
    chosen = np.flatnonzero(bounds[:, VOTERS])  # Otherwise nobody ranks an unelected candidate.
    candidate, rank, due = (bounds[chosen, column] for column in (CANDIDATE, RANK, DUE))
    weights = np.zeros((len(batch), seats + (profile.candidates - seats) * profile.longest))
    weights[chosen, :seats] = bounds[chosen, WINNERS:] / due[:, None]
    position = candidate - 1 - (batch.members[chosen] < candidate[:, None]).sum(axis=1)
    weights[chosen, seats + position * profile.longest + rank - 1] = 1 / due
    lower, upper = bounds[:, VOTERS] / bounds[:, DUE], np.zeros(len(batch))
    paid, change = np.zeros((len(batch), seats)), np.zeros(profile.support.shape)
    order = chosen[np.lexsort((rank, candidate))]
    pay_early(profile.tree, batch.members, bounds, order, change, paid, upper)
    path = np.where(upper <= lower * (1 + GAP), BY_PJR_BOUND, BOUNDED)
    return Prices(lower, upper, paid, weights, path)


def _unelected(batch: Batch) -> Integers:
    return (np.nonzero(~batch.seated[:, 1:])[1] + 1).reshape(len(batch), -1)


def _lower_bounds(batch: Batch) -> Integers:
    """The worst PJR+ group with S = W also allowed: then all who rank a candidate count."""
    groups, unelected = pjr_plus.worst_groups(batch), _unelected(batch)
    if not unelected.size:
        return groups
    support, due = batch.profile.support, batch.election.seats + 1
    widest = unelected[np.arange(len(groups)), support[unelected, -1].argmax(axis=1)]
    voters, rank = support[widest, -1], support.argmax(axis=1)[widest]
    whole = np.ones_like(groups)
    whole[:, VOTERS], whole[:, DUE], whole[:, CANDIDATE], whole[:, RANK] = voters, due, widest, rank
    return np.where((voters * groups[:, DUE] > groups[:, VOTERS] * due)[:, None], whole, groups)


def _binding_groups(batch: Batch, weights: Floats) -> Witnesses:
    index, row = np.nonzero(weights)
    position, rank = np.divmod(row, batch.profile.longest)
    candidate = _unelected(batch)[index, position]
    empty, absent = np.zeros(len(index), batch.masks.dtype), np.full_like(index, ABSENT)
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
    price_cut,
    TOLERANCE,
    floor=pjr_plus.MEASURE,
    screen=screen,
)
