"""The search and CP-SAT against enumeration."""

import pytest

from seatgauge.engine import analysis
from seatgauge.engine.measures import MEASURES, search, solver
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimum import all_committees, best_of
from tests.helpers import random_election


@pytest.mark.parametrize("seed", range(40))
def test_the_search_finds_the_optimum_and_every_optimal_committee(seed):
    case = random_election(seed, 4 + seed % 5, types=4 + seed)
    batch = Batch(Profile(case), all_committees(case))
    for measure in MEASURES.values():
        listed = best_of(batch, measure)
        found = search.find_optimum(batch.profile, measure, batch.committees[-1:])
        assert found.proven
        assert found.value == pytest.approx(listed.value, abs=measure.tolerance, rel=0)
        assert set(found.committees) <= set(listed.committees)
        assert found.committees == listed.committees or not found.all_listed


def test_no_cut_rules_out_a_committee_that_is_within_the_limit():
    for seed in range(25):
        case = random_election(seed, 6, types=20)
        batch = Batch(Profile(case), all_committees(case))
        for measure in MEASURES.values():
            values = batch.get(measure.score).values * case.voters / case.seats
            for cut in [measure.cut(batch, index) for index in values.nonzero()[0]]:
                for committee, value in zip(batch.committees, values, strict=True):
                    coefficients, needed, escapes = cut(value + 1e-6)
                    escaped = any(len(set(group) & set(committee)) >= n for group, n in escapes)
                    assert (
                        escaped
                        or sum(coefficients[c] for c in committee if c in coefficients) >= needed
                    )


def test_at_the_work_limit_the_bound_is_true_and_the_result_is_marked(monkeypatch):
    monkeypatch.setattr(search, "MAX_PROPOSALS", 2)
    unproven = []
    for seed in range(8):
        case = random_election(seed, 10, 4, types=80)
        batch = Batch(Profile(case), all_committees(case))
        for measure in MEASURES.values():
            found = search.find_optimum(batch.profile, measure, batch.committees[:1])
            assert found.lower_bound - 1e-7 <= best_of(batch, measure).value <= found.value + 1e-7
            unproven += [] if found.proven else [found]
    assert len(unproven) > 10
    assert not any(found.all_listed for found in unproven)
    assert sum(found.lower_bound > 0 for found in unproven) > len(unproven) / 2


def test_a_solver_that_gives_up_proves_nothing(monkeypatch):
    def give_up(*_):
        raise solver.UndecidedError

    monkeypatch.setattr(solver.CommitteeModel, "solve", give_up)
    monkeypatch.setattr(analysis, "can_list", lambda _: False)
    result = analysis.analyse_election(random_election(2, 8, 3, types=30))
    assert {(o.proven, o.lower_bound) for o in result.optima.values()} == {(False, 0)}
    assert "undecided" in result.apportionments["dhondt"].statuses()
