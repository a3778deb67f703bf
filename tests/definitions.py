"""The measures read straight from their definitions, slowly. No code is shared with the product."""

from collections import Counter
from fractions import Fraction
from itertools import combinations


def ranked(election):
    """Each ballot's weight, and its candidates' ranks: one more than the number strictly above."""
    ballots = []
    for ranking, weight in election.ballots:
        ranks = {}
        for equals in ranking:
            ranks |= dict.fromkeys(equals if type(equals) is tuple else [equals], len(ranks) + 1)
        ballots.append((weight, ranks))
    return ballots


def top(ranks, rank):
    return frozenset(candidate for candidate, own in ranks.items() if own <= rank)


def _above_all(ranks, candidate, committee):
    return candidate in ranks and top(ranks, ranks[candidate]).isdisjoint(committee)


def _alpha(election, ratios):
    return float(max(ratios, default=0) * Fraction(election.seats, election.voters))


def _supporters(election, committee):
    """For each unelected candidate and rank: how many supporters have which winners there."""
    ballots = ranked(election)
    for candidate in set(election.standing) - set(committee):
        for rank in range(1, len(election.standing) + 1):
            kinds = Counter()
            for weight, ranks in ballots:
                if candidate in (own := top(ranks, rank)):
                    kinds[own.intersection(committee)] += weight
            yield kinds


def coalitions(election):
    sizes = Counter()
    for weight, ranks in ranked(election):
        for rank in set(ranks.values()):
            sizes[top(ranks, rank)] += weight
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
    for weight, ranks in ranked(election):
        for candidate in ranks:
            above[candidate] += weight * _above_all(ranks, candidate, committee)
    return _alpha(election, above.values())


def priceability(election, committee, *, as_printed=False):
    """A variable for every ballot type and winner, and a row for every candidate and rank."""
    from ortools.linear_solver import pywraplp

    solver, ballots = pywraplp.Solver.CreateSolver("GLOP"), ranked(election)
    price = solver.NumVar(0, solver.infinity(), "")
    pays = [{winner: solver.NumVar(0, 1, "") for winner in committee} for _ in ballots]
    for own in pays:
        solver.Add(sum(own.values()) <= 1)
    for winner in committee:
        solver.Add(sum(w * own[winner] for (w, _), own in zip(ballots, pays, strict=True)) <= price)
    for candidate in set(election.standing) - set(committee):
        for rank in range(1, len(election.standing) + 1):
            tops = [(weight, top(ranks, rank)) for weight, ranks in ballots]
            held = [
                weight * (1 - sum(own[w] for w in committee if (w in within) != as_printed))
                for (weight, within), own in zip(tops, pays, strict=True)
                if candidate in within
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

    def belongs(ranks):
        own = top(ranks, len(group) or rank or 0)
        if measure == "psc":
            return own == group
        if measure == "pjr_plus":
            return candidate in own and own & winners <= named
        if measure == "ejr_plus":
            return candidate in own and len(own & winners) < witness["seats_due"]
        return _above_all(ranks, candidate, winners)

    members = [(weight, ranks) for weight, ranks in ranked(election) if belongs(ranks)]
    seats = [winners & top(ranks, len(group) or rank or 0) for _, ranks in members]
    held = max(map(len, seats)) if measure == "ejr_plus" else len(set().union(*seats))
    assert sum(weight for weight, _ in members) == witness["voters"]
    assert held == witness["seats_held"] == witness["seats_due"] - 1 < election.seats
    assert group - winners if measure == "psc" else candidate not in winners
    assert value == _alpha(election, [Fraction(witness["voters"], witness["seats_due"])])


def check_price(election, value, groups, payments):
    """Recount a price's binding groups, and the lower bound that their weights prove."""
    price, ballots = value * election.voters / election.seats, ranked(election)
    fees = {payment["candidate"]: payment["weight"] for payment in payments}
    weights = [*fees.values(), *(group["weight"] for group in groups)]
    assert min(weights) >= 0
    assert abs(sum(weights) - 1) < 1e-8
    for group in groups:
        assert group["candidate"] not in fees
        assert group["voters"] == sum(
            w for w, r in ballots if group["candidate"] in top(r, group["rank"])
        )
    bound = 0
    for weight, ranks in ballots:
        own = [group for group in groups if group["candidate"] in top(ranks, group["rank"])]
        costs = [sum(group["weight"] for group in own)]
        costs += [
            fees[winner] + sum(group["weight"] for group in own if group["rank"] < rank)
            for winner, rank in ranks.items()
            if winner in fees
        ]
        bound += weight * min(costs)
    slack = 1e-7 * election.voters / election.seats + 1e-6
    assert abs(bound - price) < slack
    for payment in payments:
        assert 0 <= payment["paid"] < price + slack
        assert payment["weight"] < 1e-3 or payment["paid"] > price - 1e3 * slack
