"""Redrawn ballots, against elections made afresh from each draw, and against exact chances."""

import math
from dataclasses import replace

import pytest

import seatgauge
from seatgauge.engine import resampling
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.resampling import DRAWS, redrawn
from seatgauge.engine.rules import scottish_stv
from tests.helpers import election, random_election


def firmness(case, seed="0"):
    return resampling.resample(Profile(case), seed)


@pytest.mark.parametrize("seed", range(12))
def test_each_draw_is_counted_and_judged_as_an_election_of_its_own(seed, monkeypatch):
    monkeypatch.setattr(resampling, "DRAWS", 15)
    case = random_election(seed, 5 + seed % 2, 1 + seed % 3, heaviest=5)
    winners, same, optimal = scottish_stv.count(case).committee, 0, 0
    for weights in redrawn(case, "0"):
        report = seatgauge.analyse(replace(case, weights=weights))
        same += report.rules["scottish_stv"].committee == winners
        optimal += winners in report.optimum["psc"].committees
    assert firmness(case) == resampling.Firmness(same / 15, optimal / 15)


def test_draws_are_seeded_and_binomial():
    case = election(3, 1, (510, [1]), (490, [2]), (1, [3]))
    draws = redrawn(case, "a")
    assert (draws.sum(axis=1) == 1001).all()
    assert (draws == redrawn(case, "a")).all()
    assert (draws != redrawn(case, "b")).any()
    deviation = math.sqrt(510 * 491 / 1001)
    assert draws[:, 0].mean() == pytest.approx(510, abs=3 * deviation / math.sqrt(DRAWS))
    assert draws[:, 0].std() == pytest.approx(deviation, rel=0.15)


def test_a_majority_holds_as_often_as_the_binomial_says():
    exact = sum(math.comb(101, k) * 54**k * 47 ** (101 - k) for k in range(51, 102)) / 101**101
    case = election(2, 1, (54, [1]), (47, [2]))
    shares = [firmness(case, str(seed)).same_winners for seed in range(10)]
    assert sum(shares) / 10 == pytest.approx(exact, abs=0.03)


@pytest.mark.parametrize("rules", ["nsw", "senate", "portland", "minneapolis"])
def test_a_draw_is_counted_by_the_elections_own_rules(rules, monkeypatch):
    monkeypatch.setattr(resampling, "DRAWS", 30)
    case = replace(random_election(5, 6, 3, types=14, heaviest=4), rules=rules)
    drawn = [seatgauge.count(replace(case, weights=w), rules).winners for w in redrawn(case, "0")]
    assert firmness(case).same_winners == drawn.count(seatgauge.count(case, rules).winners) / 30


def test_past_the_work_limits():
    assert not resampling.can_resample(election(3, 1, (10**6, [1]), (5, [2])))
    assert firmness(random_election(1, 30, 6, types=20)).winners_optimal is None
