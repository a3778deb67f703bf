"""Each rule against a plain count in exact arithmetic, and on the cases that break counters."""

from collections import Counter
from fractions import Fraction

import pytest

from seatgauge.engine.rules import RULES, scottish_stv
from tests import definitions
from tests.counting import scottish
from tests.helpers import ballots_of, election, random_election

AWKWARD = {
    "five allies and one other": election(6, 5, (52, [1, 2, 3, 4, 5]), (8, [6])),
    "candidates with no votes": election(6, 3, (5, [4]), (3, [5, 4])),
    "only one-name ballots": election(4, 2, (7, [1]), (7, [2]), (7, [3]), (1, [4])),
    "one ballot for two seats": election(3, 2, (1, [3])),
    "as many seats as candidates": election(3, 3, (4, [2, 1]), (1, [3])),
    "one candidate": election(1, 1, (2, [1])),
    "sparse ballots": election(32, 9, *((1 + n % 3, [n, n * 7 % 32 + 1]) for n in range(1, 12))),
    "the most ballots": election(4, 2, (99_999_000, [1, 2]), (600, [3]), (400, [4, 3])),
    "the most candidates": election(64, 25, *((n, [n, 65 - n]) for n in range(1, 65))),
}


def plain_ear(case):
    ballots = [[Fraction(weight), ranking] for weight, ranking in ballots_of(case)]
    quota, last, elected = case.voters // (case.seats + 1) + 1, len(case.standing) - 1, []

    def support(rank):
        hopeful = [c for c in case.standing if c not in elected]
        return {c: sum(w for w, r in ballots if c in r[:rank]) for c in hopeful}

    for rank in range(1, last + 1):
        while len(elected) < case.seats and (most := max(support(rank).values())) >= quota:
            elected.append(next(c for c, total in support(rank).items() if total == most))
            for ballot in ballots:
                if elected[-1] in ballot[1][:rank]:
                    ballot[0] *= (most - quota) / most
    left = support(last)
    return elected + sorted(left, key=lambda c: -left[c])[: case.seats - len(elected)]


def plain_seq_rcv(case):
    elected = []
    for _ in range(case.seats):
        left = [c for c in case.standing if c not in elected]
        while len(left) > 1:
            votes = Counter()
            for weight, ranking in ballots_of(case):
                votes[next((c for c in ranking if c in left), None)] += weight
            left.remove(min(reversed(left), key=votes.__getitem__))
        elected += left
    return elected


@pytest.mark.parametrize(("rule", "plain"), [("ear", plain_ear), ("seq_rcv", plain_seq_rcv)])
def test_rule_equals_a_plain_count(rule, plain):
    for case in [*map(random_election, range(400)), *AWKWARD.values()]:
        assert RULES[rule].count(case).committee == tuple(sorted(plain(case)))


@pytest.mark.parametrize("rule", ["scottish_stv", "meek_stv", "ear"])
def test_proportional_rules_satisfy_psc(rule):
    for seed in range(300):
        case = random_election(seed, heaviest=400)
        if case.voters > 10 * case.seats**2:  # Otherwise the whole-number quota can pass n / k.
            assert definitions.psc(case, RULES[rule].count(case).committee) < 1


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("rule", RULES)
def test_a_full_committee_always_results(rule, name):
    case = AWKWARD[name]
    first, again = (RULES[rule].count(case).committee for _ in range(2))
    assert first == again
    assert len(set(first) & set(case.standing)) == len(first) == case.seats


def test_ties_that_floating_point_hides():
    case = AWKWARD["five allies and one other"]
    outcomes = {key: rule.count(case) for key, rule in RULES.items()}
    # Four quotas of 11 leave the allies exactly 8, level with the sixth candidate.
    assert (outcomes["ear"].committee, outcomes["ear"].tie_broken) == ((1, 2, 3, 4, 5), True)
    assert (outcomes["meek_stv"].committee, outcomes["meek_stv"].tie_broken) == (
        (1, 2, 3, 4, 5),
        False,
    )
    # The statute cuts each transfer value, which leaves them just short.
    assert outcomes["scottish_stv"].committee == (1, 2, 3, 4, 6)


@pytest.mark.parametrize("rule", RULES)
def test_a_dead_heat_favours_the_earlier_listed_and_is_flagged(rule):
    outcome = RULES[rule].count(AWKWARD["only one-name ballots"])
    assert (outcome.committee, outcome.tie_broken) == ((1, 2), True)
    assert not RULES[rule].count(election(3, 1, (6, [2]), (3, [1]), (1, [3]))).tie_broken


def test_a_scottish_tie_looks_back_to_an_earlier_stage():
    count = scottish_stv.count(election(4, 1, (5, [3]), (3, [1, 2]), (4, [2, 1]), (1, [4, 1])))
    # 1 and 2 are level on 4, but 1 had fewer before.
    assert (count.committee, count.tie_broken) == ((2,), False)


def test_the_scottish_kernel_elects_as_the_steps_do():
    for case in [*map(random_election, range(400)), *AWKWARD.values()]:
        kernel, steps = scottish_stv.count(case), scottish(case)
        assert (kernel.committee, kernel.tie_broken) == (steps.winners, bool(steps.unrecorded_lots))
