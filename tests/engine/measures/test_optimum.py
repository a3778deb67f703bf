"""The search, CP-SAT and the listing, against scoring every committee."""

import itertools
import math
import random

import numpy as np
import pytest

from seatgauge.engine import analysis
from seatgauge.engine.measures import MEASURES, claims, search, solver
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.cuts import Inequality
from seatgauge.engine.measures.listing import Listing
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.measures.optimum import all_committees, best_of
from seatgauge.engine.work import Meter, with_effort
from tests.engine.societies import society
from tests.helpers import random_election


def listed_optimum(batch, measure):
    return best_of(batch, batch.get(measure.score), measure)


def ample():
    return Meter().begin("", 1e12)


def only_search(monkeypatch):
    monkeypatch.setattr(Listing, "steps", lambda _: math.inf)
    monkeypatch.setattr(Listing, "descend", lambda *_: None)


def only_list(monkeypatch):
    monkeypatch.setattr(search.Search, "improve", lambda *_: False)


def only_list_without_a_sieve(monkeypatch):
    only_list(monkeypatch)
    monkeypatch.setattr(claims, "_MOST_BITS", 0)


WAYS = only_search, only_list, only_list_without_a_sieve


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("seed", range(40))
def test_each_way_finds_the_optimum_and_every_optimal_committee(seed, way, monkeypatch):
    way(monkeypatch)
    monkeypatch.setattr(search, "_TRY_LISTING_AT", (0,) if seed % 2 else ())
    case = random_election(seed, 4 + seed % 5, types=4 + seed)
    batch = Batch(Profile(case), all_committees(case))
    for measure in MEASURES.values():
        listed = listed_optimum(batch, measure)
        found = Optimiser(batch.profile).optimum(measure, batch.committees[-1:], 40)
        assert found.proven
        assert found.value == pytest.approx(listed.value, abs=measure.tolerance, rel=0)
        assert set(found.committees) <= set(listed.committees)
        assert found.all_listed or len(found.committees) >= 40
        assert found.committees == listed.committees or not found.all_listed


def test_no_cut_rules_out_a_committee_that_is_within_the_limit():
    for seed in range(25):
        case = random_election(seed, 6, types=20)
        batch = Batch(Profile(case), all_committees(case))
        for measure in MEASURES.values():
            scores = batch.get(measure.score)
            values = scores.values * case.voters / case.seats
            for cut in [measure.cut(batch, index, scores) for index in values.nonzero()[0]]:
                for committee, value in zip(batch.committees, values, strict=True):
                    assert meets(committee, cut(value + 1e-6))


def meets(committee, demand):
    return any(row.coefficients[list(committee)].sum() >= row.needed for row in demand)


@pytest.mark.parametrize("own_steps", [solver.STEPS_PER_QUESTION, 0])
def test_the_solver_finds_a_committee_exactly_when_there_is_one(monkeypatch, own_steps):
    monkeypatch.setattr(solver, "STEPS_PER_QUESTION", own_steps)  # With 0, CP-SAT decides.
    answers = set()
    for seed in range(1500 if own_steps else 100):
        chance, case = random.Random(seed), random_election(seed, 7)
        demands = [
            tuple(
                Inequality(np.array(chance.choices([-1, 0, 0, 1, 4], k=8)), chance.randint(0, 6))
                for _ in range(chance.randint(1, 3))
            )
            for _ in range(chance.randint(0, 8))
        ]
        required = chance.sample(case.standing, chance.choice([0, 0, 1, 2]))
        good = [
            committee
            for committee in itertools.combinations(case.standing, case.seats)
            if set(required) <= set(committee) and all(meets(committee, d) for d in demands)
        ]
        found = solver.choose(case, demands, ample(), required=required)
        assert found in (good or [None])
        answers.add(found is None)
        every = solver.every_choice(case, demands, ample(), (), required)
        assert sorted(tuple(np.flatnonzero(row)) for row in every) == good
    assert answers == {True, False}


@pytest.mark.parametrize("way", WAYS[:2])
@pytest.mark.parametrize("seed", range(25))
def test_each_way_gives_the_optimal_committee_nearest_to_the_result(seed, way, monkeypatch):
    way(monkeypatch)
    case = random_election(seed, 9, 2 + seed % 5, types=10 + 4 * seed)
    declared = tuple(sorted(random.Random(seed).sample(case.standing, case.seats)))
    listed = analysis.analyse_election(case)
    monkeypatch.setattr(analysis, "can_list", lambda *_: False)
    for key, found in analysis.analyse_election(case, declared, False).optima.items():
        optimum = listed.optima[key]
        assert (found.proven, found.value) == (True, pytest.approx(optimum.value, abs=1e-7))
        assert found.committees == optimum.committees or not found.all_listed
        shared = [max(len({*c} & {*declared}) for c in o.committees) for o in (found, optimum)]
        assert shared[0] == shared[1]


def test_the_screen_is_a_true_and_useful_bound_on_the_price():
    measure, shares = MEASURES["priceability"], []
    for seed in range(40):
        case = random_election(seed, 8, 2 + seed % 4, types=60, heaviest=300)
        batch = Batch(Profile(case), all_committees(case))
        prices = batch.get(measure.score).values * case.voters / case.seats
        bounds = measure.screen(batch.profile, batch.seated, float(np.median(prices)), ample())
        assert (bounds <= prices * (1 + 1e-8)).all()
        shares.append((bounds / prices).max())
    assert np.median(shares) > 0.9


@pytest.mark.parametrize("effort", [0, 0.0003, 0.001])
def test_at_the_work_limit_the_bounds_are_true_and_the_result_is_marked(effort, monkeypatch):
    unproven = []
    for seed in range(6):
        case = society(seed, 13, 3 + seed, 60, longest=4 + 2 * seed)
        listed = analysis.analyse_election(case).optima
        with with_effort(effort), monkeypatch.context() as patch:
            patch.setattr(analysis, "can_list", lambda *_: False)
            optima = analysis.analyse_election(case).optima
        for key, found in optima.items():
            assert found.lower_bound - 1e-7 <= listed[key].value <= found.value + 1e-7
            assert found.proven == (found.lower_bound == pytest.approx(found.value, abs=1e-7))
            unproven += [] if found.proven else [found]
        bounds = {key: found.lower_bound for key, found in optima.items()}
        assert bounds["psc"] <= bounds["pjr_plus"] <= bounds["ejr_plus"]
        assert bounds["pjr_plus"] <= bounds["priceability"] + 1e-7
    assert len(unproven) > 3
    assert not any(found.all_listed for found in unproven)
    assert all(found.lower_bound > 0 for found in unproven)


def test_a_solver_that_gives_up_proves_nothing(monkeypatch):
    def give_up(*_):
        raise solver.UndecidedError

    only_search(monkeypatch)
    monkeypatch.setattr(solver, "STEPS_PER_QUESTION", 0)
    monkeypatch.setattr(solver, "_by_cp_sat", give_up)
    monkeypatch.setattr(analysis, "can_list", lambda *_: False)
    result = analysis.analyse_election(society(2, 8, 3, 60))
    assert not result.optima["ejr_plus"].proven
    assert not result.optima["local_stability"].proven
    assert "undecided" in result.apportionments["dhondt"].statuses()
