"""Slow, plain answers to compare the search with. Nothing here is shared with the engine."""

import random
from collections import Counter
from itertools import combinations_with_replacement, permutations
from typing import NamedTuple

from tests.helpers import random_election

UNIT = 100_000


class Result(NamedTuple):
    winners: tuple
    tie: int  # 0 for none, 1 if a look back settled each one, 2 if one needed a lot
    stages: list  # each stage's totals
    slack: float  # the least distance, in votes, by which any decision was made


def plain_count(ballots, standing, seats, exclude=None):
    """Scottish STV on {ranking: voters}. `exclude` is (stage, who), to overrule one exclusion."""
    quota = (sum(ballots.values()) // (seats + 1) + 1) * UNIT
    piles, totals = {one: [] for one in standing}, dict.fromkeys(standing, 0)
    hopeful, waiting, winners, stages, tie, slack = set(standing), [], [], [], 0, float("inf")
    moving = [(ranking, voters, UNIT) for ranking, voters in ballots.items()]
    while True:
        for paper in moving:
            for one in paper[0]:
                if one in hopeful:
                    piles[one].append(paper)
                    totals[one] += paper[1] * paper[2]
                    break
        stages.append(dict(totals))
        for one in sorted(hopeful):
            slack = min(slack, abs(totals[one] - quota))
            if totals[one] >= quota:
                hopeful.remove(one)
                winners.append(one)
                waiting += [one] * (totals[one] > quota)
        if len(winners) == seats:
            return Result(tuple(sorted(winners)), tie, stages, slack / UNIT)
        if len(winners) + len(hopeful) == seats:
            return Result(tuple(sorted([*winners, *hopeful])), tie, stages, slack / UNIT)
        order = sorted(
            ([stage[one] for stage in reversed(stages)], -one) for one in waiting or hopeful
        )[:: -1 if waiting else 1]
        if len(order) > 1:
            (first, _), (second, _) = order[:2]
            tie = max(tie, (first[0] == second[0]) + (first == second))
            slack = min(slack, abs(first[0] - second[0]) / 2)
        source = exclude[1] if exclude and exclude[0] == len(stages) else -order[0][1]
        moving, total = piles[source], totals[source]
        if waiting:
            waiting.remove(source)
            moving = [(r, voters, value * (total - quota) // total) for r, voters, value in moving]
        else:
            hopeful.remove(source)


def changed(election, changes):
    ballots = Counter(dict(election.ballots))
    for old, _, voters in changes:
        assert ballots[old] >= voters
        ballots[old] -= voters
    for _, new, voters in changes:
        ballots[new] += voters
    return +ballots


def recount(election, changes=(), exclude=None):
    return plain_count(changed(election, changes), election.standing, election.seats, exclude)


def upsets(real, result):
    return result.winners != real.winners and result.tie <= min(real.tie, 1)


ORDERS = {
    "listed": lambda ballots: ballots,
    "reversed": lambda ballots: ballots[::-1],
    "commonest": lambda ballots: sorted(ballots, key=lambda b: -b[1]),
    "rarest": lambda ballots: sorted(ballots, key=lambda b: b[1]),
    "shortest": lambda ballots: sorted(ballots, key=lambda b: len(b[0])),
    "longest": lambda ballots: sorted(ballots, key=lambda b: -len(b[0])),
}
FORMS = {
    "alone": lambda _, to: (to,),
    "first": lambda ranking, to: (to, *(one for one in ranking if one != to)),
    "instead": lambda ranking, to: (to, *(one for one in ranking[1:] if one != to)),
}


def pair_rewrite(election, below):
    """A rewrite of under `below` of one candidate's first preferences that upsets, if there is one.

    It scans upwards, and steps over only those numbers that are too few to turn any decision.
    """
    real = recount(election)
    for giver, taker in permutations(election.standing, 2):
        own = [ballot for ballot in election.ballots if ballot[0][0] == giver]
        for order in ORDERS:
            papers = [ranking for ranking, voters in ORDERS[order](own) for _ in range(voters)]
            for form in FORMS:
                taken, result = 0, real
                while (taken := taken + max(int(result.slack - 0.5), 1)) < min(
                    below, len(papers) + 1
                ):
                    rows = Counter(papers[:taken]).items()
                    result = recount(election, [(r, FORMS[form](r, taker), n) for r, n in rows])
                    if upsets(real, result):
                        return taken, giver, taker, order, form
    return None


def brute_force(election, below):
    """The fewest ballots, if under `below`, of all possible changes."""
    real, standing = recount(election), election.standing
    # A last preference after all the others changes nothing.
    rankings = [r for size in range(1, len(standing)) for r in permutations(standing, size)]
    cast = dict(election.ballots)
    for size in range(1, min(below, election.voters + 1)):
        for olds in combinations_with_replacement(cast, size):
            if all(olds.count(old) <= cast[old] for old in olds):
                others = [ranking for ranking in rankings if ranking not in olds]
                for news in combinations_with_replacement(others, size):
                    changes = [(old, new, 1) for old, new in zip(olds, news, strict=True)]
                    if upsets(real, recount(election, changes)):
                        return size
    return None


def tiny_election(seed):
    """Three candidates and up to 20 voters, or four and up to 10: small enough for brute force."""
    chance = random.Random(seed)
    size = chance.randint(3, 4)
    seats, types = chance.randint(1, size - 1), chance.randint(3, 5)
    return random_election(seed, size, seats, types, heaviest=4 if size == 3 else 2)
