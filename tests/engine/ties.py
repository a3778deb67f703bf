"""Elections with equal rankings, and the same with every order of each tie written out."""

import math
import random
from itertools import chain, permutations, product

from seatgauge import from_rankings


def tied_election(seed, candidates=None, seats=None, types=None, widest=4, divisible=False):
    """If `divisible`, each ballot's weight is a multiple of its number of orders."""
    chance = random.Random(seed)
    size = candidates or chance.randint(3, 7)
    ballots, weights = [[[1, 2]]], [2]
    for _ in range(types or chance.randint(1, 14)):
        centre, noise = chance.uniform(1, size), chance.choice([0.5, 2, 20])
        left = sorted(range(1, size + 1), key=lambda c: abs(c - centre) + chance.gauss(0, noise))
        left, ranks = left[: chance.randint(1, size)], []
        while left:
            width = chance.choice([1, chance.randint(1, widest)])
            ranks, left = [*ranks, left[:width]], left[width:]
        orders = math.prod(math.factorial(len(rank)) for rank in ranks)
        ballots.append(ranks)
        weights.append(
            orders * chance.randint(1, 1 + 30 // orders) if divisible else chance.randint(1, 9)
        )
    names = [f"C{number}" for number in range(1, size + 1)]
    seats = seats or chance.randint(1, size)
    return from_rankings(ballots, seats, candidates=names, weights=weights, overvote="equal")


def written_out(case):
    rankings, weights = [], []
    for ranking, weight in case.ballots:
        ranks = [rank if isinstance(rank, tuple) else (rank,) for rank in ranking]
        orders = [list(chain(*order)) for order in product(*map(permutations, ranks))]
        assert weight % len(orders) == 0
        rankings += orders
        weights += [weight // len(orders)] * len(orders)
    names = [candidate.name for candidate in case.candidates]
    return from_rankings(rankings, case.seats, candidates=names, weights=weights)
