"""The full priceability programme on GLOP: a variable for each ballot type and winner it ranks."""

from typing import NamedTuple

import numpy as np

from seatgauge.election import Committee, Floats
from seatgauge.engine.measures.base import Profile

MAX_COEFFICIENTS = 5_000_000
MAX_WORK = 10.0  # in GLOP's own deterministic measure, of which one unit is about a second
_STEPS_PER_COEFFICIENT = 2000  # to build it and solve it


class Solution(NamedTuple):
    price: float
    paid: Floats
    weights: Floats  # dual values, in the row order of price_columns


def solve(profile: Profile, committee: Committee) -> Solution | None:
    """None if the programme is too large to build, or is not solved within the work limit."""
    election, longest = profile.election, profile.longest
    ranks = profile.ranks[list(committee)].astype(np.int64)
    coefficients = int((longest + 1 - ranks).sum(axis=0) @ profile.lengths)
    if coefficients > MAX_COEFFICIENTS:
        return None
    profile.meter.spend(_STEPS_PER_COEFFICIENT * coefficients)

    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    solver.SetSolverSpecificParametersAsString(f"max_deterministic_time: {MAX_WORK}")
    infinity = solver.infinity()
    price = solver.NumVar(0, infinity, "price")
    received = {winner: solver.Constraint(0, infinity) for winner in committee}
    # price + what the group paid to winners in its top r >= the size of the group
    holding = {
        (candidate, rank): solver.Constraint(int(profile.support[candidate, rank]), infinity)
        for candidate in range(1, len(election.candidates) + 1)
        if candidate not in received
        for rank in range(1, longest + 1)
    }
    rows = [*received.values(), *holding.values()]
    for row in rows:
        row.SetCoefficient(price, 1)
    payments = []
    ballots = election.rankings.tolist(), profile.ranks.T.tolist(), election.weights.tolist()
    for ranking, own, weight in zip(*ballots, strict=True):
        places = [(candidate, own[candidate]) for candidate in ranking if candidate]
        losers = [(candidate, rank) for candidate, rank in places if candidate not in received]
        budget = solver.Constraint(0, weight)
        for winner, winner_rank in places:
            if winner not in received or not losers:
                continue
            payment = solver.NumVar(0, weight, "")
            payments.append((committee.index(winner), payment))
            budget.SetCoefficient(payment, 1)
            received[winner].SetCoefficient(payment, -1)
            for loser, loser_rank in losers:
                for rank in range(max(winner_rank, loser_rank), longest + 1):
                    holding[loser, rank].SetCoefficient(payment, 1)
    solver.Minimize(price)
    if solver.Solve() != solver.OPTIMAL:
        return None
    paid = np.zeros(len(committee))
    for seat, payment in payments:
        paid[seat] += payment.solution_value()
    return Solution(price.solution_value(), paid, np.array([row.dual_value() for row in rows]))
