"""Priceability: the least price per seat at which no group keeps enough to buy another."""

import numpy as np

from seatgauge.election import Floats, Integers
from seatgauge.engine.measures import overlaps, pjr_plus, price_programme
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
    Profile,
    Scores,
    Witnesses,
    first_preferences,
    ratios,
)
from seatgauge.engine.measures.claims import without_winners
from seatgauge.engine.measures.price_columns import (
    BOUNDED,
    BY_PJR_BOUND,
    BY_PROGRAMME,
    Prices,
    price_all,
)
from seatgauge.engine.measures.price_cuts import price_cut
from seatgauge.engine.measures.price_early import pay_early
from seatgauge.engine.measures.price_firsts import first_payments
from seatgauge.engine.measures.price_screen import screen
from seatgauge.engine.measures.price_simplex import GAP

TOLERANCE = 1e-7
MAX_ROUNDS = 3000
MAX_WORK = 500_000_000  # for one committee: rounds x (the tree's nodes + the columns' entries)
_BLOCKS = 14  # More blocks mean fewer passes over the ballots, but a larger simplex.
_MANY = 40  # committees, which repay sorting the tree by candidate
_SCHEME_CELLS = 1 << 21  # kept at a time
_NEGLIGIBLE_WEIGHT = 1e-12


def score(batch: Batch) -> Scores:
    election, profile, seats = batch.election, batch.profile, batch.election.seats
    bounds = batch.get(_lower_bounds)
    prices, ceiling = _at_bounds(batch, bounds), batch.ceiling * election.voters / seats
    _narrow(batch, bounds, prices, ceiling)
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


def if_unelected(profile: Profile) -> Floats:
    """All who rank the candidate can spread their money over the winners and no further."""
    spread = profile.support[:, -1] / (profile.election.seats + 1)
    return np.maximum(first_preferences(profile), spread)


def _at_bounds(batch: Batch, bounds: Integers) -> Prices:
    """The PJR+ bound with the weights that prove it, and no payments yet."""
    profile, seats = batch.profile, batch.election.seats
    chosen = np.flatnonzero(bounds[:, VOTERS])  # Otherwise nobody ranks an unelected candidate.
    candidate, rank, due = (bounds[chosen, column] for column in (CANDIDATE, RANK, DUE))
    weights = np.zeros((len(batch), seats + (profile.candidates - seats) * profile.longest))
    weights[chosen, :seats] = bounds[chosen, WINNERS:] / due[:, None]
    position = candidate - 1 - (batch.members[chosen] < candidate[:, None]).sum(axis=1)
    weights[chosen, seats + position * profile.longest + rank - 1] = 1 / due
    lower, upper = bounds[:, VOTERS] / bounds[:, DUE], np.zeros(len(batch))
    paid, path = np.zeros((len(batch), seats)), np.full(len(batch), BY_PJR_BOUND)
    return Prices(lower, upper, paid, weights, path)


def _narrow(batch: Batch, bounds: Integers, prices: Prices, ceiling: float) -> None:
    """Pay as early as can be, and where that misses the bound, go on by column generation."""
    profile, seats, members = batch.profile, batch.election.seats, batch.members
    tree, support = profile.tree, profile.support
    chosen = np.flatnonzero(bounds[:, VOTERS])
    if len(batch) > _MANY and overlaps.suits(batch):  # Then no work limit has cut the bound short.
        prices.paid[chosen], prices.upper[:] = first_payments(batch)[chosen], prices.lower
        chosen = np.flatnonzero(prices.paid.max(axis=1) > prices.lower)
        prices.paid[chosen] = 0
    order = chosen[np.lexsort((bounds[chosen, RANK], bounds[chosen, CANDIDATE]))]
    blocks = seats * max(1, min(profile.longest, _BLOCKS // seats))
    rounds = min(MAX_ROUNDS, MAX_WORK // (len(tree.depth) + blocks * prices.weights.shape[1]))
    step = max(1, min(len(order), _SCHEME_CELLS // ((1 + blocks) * support.size)))
    schemes = np.empty((step, 1 + blocks, *support.T.shape))
    for start in profile.meter.through(range(0, len(order), step)):
        some = order[start : start + step]
        profile.meter.spend(len(some) * (12 * len(tree.depth) + schemes[0].size))
        missed = pay_early(tree, members, bounds, some, GAP, schemes, prices.paid, prices.upper)
        prices.path[missed] = BOUNDED
        if (prices.lower[missed] <= ceiling).any():
            steps = price_all(tree, support, members, missed, schemes, rounds, ceiling, prices)
            profile.meter.spend(steps)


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
    if_unelected=if_unelected,
    claims=without_winners,
)
