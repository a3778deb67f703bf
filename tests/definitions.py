"""The measures read straight from their definitions, slowly. No code is shared with the product."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

from tests.helpers import ballots_of


def _alpha(election, ratios):
    return float(max(ratios, default=0) * Fraction(election.seats, election.voters))


def _supporters(election, committee):
    """For each unelected candidate and rank: how many supporters have which winners there."""
    ballots = ballots_of(election)
    for candidate in set(election.standing) - set(committee):
        for rank in range(1, len(election.standing) + 1):
            kinds = Counter()
            for weight, ranking in ballots:
                if candidate in ranking[:rank]:
                    kinds[frozenset(ranking[:rank]).intersection(committee)] += weight
            yield kinds


def coalitions(election):
    sizes = Counter()
    for weight, ranking in ballots_of(election):
        for length in range(1, len(ranking) + 1):
            sizes[frozenset(ranking[:length])] += weight
    return sizes


def psc(election, committee):
    ratios = [
        Fraction(size, held + 1)
        for group, size in coalitions(election).items()
        if (held := len(group.intersection(committee))) < min(len(group), election.seats)
    ]
    return _alpha(election, ratios)


def pjr_plus(election, committee):
    ratios = [
        Fraction(sum(n for winners, n in kinds.items() if winners.issubset(subset)), size + 1)
        for kinds in _supporters(election, committee)
        for size in range(election.seats)
        for subset in combinations(committee, size)
    ]
    return _alpha(election, ratios)


def ejr_plus(election, committee):
    ratios = [
        Fraction(sum(n for winners, n in kinds.items() if len(winners) < due), due)
        for kinds in _supporters(election, committee)
        for due in range(1, election.seats + 1)
    ]
    return _alpha(election, ratios)


def local_stability(election, committee):
    above = Counter()
    for weight, ranking in ballots_of(election):
        for candidate in ranking:
            if candidate in committee:
                break
            above[candidate] += weight
    return _alpha(election, above.values())


def priceability(election, committee, *, as_printed=False):
    """A variable for every ballot type and winner, and a row for every candidate and rank."""
    from ortools.linear_solver import pywraplp

    solver, ballots = pywraplp.Solver.CreateSolver("GLOP"), ballots_of(election)
    price = solver.NumVar(0, solver.infinity(), "")
    pays = [{winner: solver.NumVar(0, 1, "") for winner in committee} for _ in ballots]
    for own in pays:
        solver.Add(sum(own.values()) <= 1)
    for winner in committee:
        solver.Add(sum(w * own[winner] for (w, _), own in zip(ballots, pays, strict=True)) <= price)
    for candidate in set(election.standing) - set(committee):
        for rank in range(1, len(election.standing) + 1):
            held = [
                weight * (1 - sum(own[w] for w in committee if (w in ranking[:rank]) != as_printed))
                for (weight, ranking), own in zip(ballots, pays, strict=True)
                if candidate in ranking[:rank]
            ]
            solver.Add(price >= solver.Sum(held))
    solver.Minimize(price)
    assert solver.Solve() == solver.OPTIMAL
    return price.solution_value() * election.seats / election.voters


EXACT = {f.__name__: f for f in (psc, pjr_plus, ejr_plus, local_stability)}


def check_witness(election, committee, measure, value, witness):
    """Recount one of the four exact measures' witnesses from the ballots."""
    winners, candidate, rank = set(committee), witness["candidate"], witness["rank"]
    group, named = set(witness["coalition"] or ()), set(witness["winners"] or ())

    def belongs(ranking):
        top = set(ranking[:rank])
        if measure == "psc":
            return set(ranking[: len(group)]) == group
        if measure == "pjr_plus":
            return candidate in top and top & winners <= named
        if measure == "ejr_plus":
            return candidate in top and len(top & winners) < witness["seats_due"]
        return candidate in top and not winners.intersection(ranking[: ranking.index(candidate)])

    members = [(weight, ranking) for weight, ranking in ballots_of(election) if belongs(ranking)]
    seats = [winners.intersection(ranking[: len(group) or rank or 0]) for _, ranking in members]
    held = max(map(len, seats)) if measure == "ejr_plus" else len(set().union(*seats))
    assert sum(weight for weight, _ in members) == witness["voters"]
    assert held == witness["seats_held"] == witness["seats_due"] - 1 < election.seats
    assert group - winners if measure == "psc" else candidate not in winners
    assert value == _alpha(election, [Fraction(witness["voters"], witness["seats_due"])])


def check_price(election, value, groups, payments):
    """Recount a price's binding groups, and the lower bound that their weights prove."""
    price, ballots = value * election.voters / election.seats, ballots_of(election)
    fees = {payment["candidate"]: payment["weight"] for payment in payments}
    weights = [*fees.values(), *(group["weight"] for group in groups)]
    assert min(weights) >= 0
    assert abs(sum(weights) - 1) < 1e-8
    for group in groups:
        assert group["candidate"] not in fees
        assert group["voters"] == sum(
            w for w, r in ballots if group["candidate"] in r[: group["rank"]]
        )
    bound = 0
    for weight, ranking in ballots:
        own = [group for group in groups if group["candidate"] in ranking[: group["rank"]]]
        costs = [sum(group["weight"] for group in own)]
        costs += [
            fees[winner] + sum(group["weight"] for group in own if group["rank"] < rank)
            for rank, winner in enumerate(ranking, 1)
            if winner in fees
        ]
        bound += weight * min(costs)
    slack = 1e-7 * election.voters / election.seats + 1e-6
    assert abs(bound - price) < slack
    for payment in payments:
        assert 0 <= payment["paid"] < price + slack
        assert payment["weight"] < 1e-3 or payment["paid"] > price - 1e3 * slack
