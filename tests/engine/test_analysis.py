"""What an analysis spends its work on, and what it reports meanwhile."""

import pytest

from seatgauge.engine import analysis
from seatgauge.engine.blocks import pack
from seatgauge.engine.measures import MEASURES, solver
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimum import all_committees, can_list
from seatgauge.engine.results import result_blocks
from seatgauge.engine.work import watched, with_effort
from tests.engine.societies import society
from tests.helpers import election


def test_committees_that_are_slow_to_score_are_not_all_scored():
    assert can_list(society(0, 20, 4, 300))
    assert not can_list(society(0, 20, 16, 300))  # as many


def test_past_the_listing_limit_every_optimum_is_still_proven():
    case = society(0, 20, 5, 60)
    assert not can_list(case)
    optima = analysis.analyse_winners(case).optima
    assert all(optimum.proven for optimum in optima.values())
    every = Batch(Profile(case), all_committees(case))
    for key in ("psc", "pjr_plus", "ejr_plus", "local_stability"):
        assert optima[key].value == every.get(MEASURES[key].score).values.min()
    assert optima["priceability"].value == pytest.approx(5 / 6)  # as low as complete ballots allow


def spent(run):
    return run.batch.profile.meter.spent


def test_the_steps_follow_the_effort_and_more_finds_better():
    case, runs = society(0, 40, 8, 100, longest=10), []
    for effort in (0, 0.01, 0.04):
        with with_effort(effort):
            runs.append(analysis.analyse_winners(case))
    none, some, more = runs
    assert 5 * spent(none) < spent(some) < spent(more) / 2
    # A question that is begun within the budget is finished.
    assert spent(more) < len(MEASURES) * (0.04 * 5e9 + solver.STEPS_PER_QUESTION)
    assert more.optima["ejr_plus"].value < none.optima["ejr_plus"].value


def test_the_simulation_gets_a_small_share():
    case = society(0, 40, 8, 100, longest=10)
    with with_effort(0.05):
        runs = analysis.analyse_runs("x", case, 0, None, True)
    assert not runs["completed"].optima["ejr_plus"].proven
    assert spent(runs["completed"]) < spent(runs["cast"]) / 3


def test_complete_ballots_are_not_analysed_twice():
    runs = analysis.analyse_runs("x", society(0, 6, 2, 30), 0, None, True)
    assert runs["completed"] is runs["cast"]
    runs = analysis.analyse_runs("x", election(3, 1, (2, [1, 2, 3]), (1, [2, 1])), 0, None, True)
    assert runs["completed"].batch.election.rankings.tolist() == [[1, 2, 3], [2, 1, 3]]


@pytest.mark.parametrize("candidates", [8, 30])
def test_the_winners_come_before_any_optimum(candidates):
    events = []
    with with_effort(0.01), watched(lambda stage, _: events.append(stage)):
        whole = analysis.analyse_winners(society(0, candidates, 5, 40), events.append)
    [winners] = [event for event in events if isinstance(event, analysis.Analysis)]
    assert events.index(winners) < events.index("Optimum of PSC")
    assert winners.outcomes == whole.outcomes
    for key, scores in winners.scores.items():
        places = [whole.batch.committees.index(c) for c in winners.batch.committees]
        assert scores.values.tolist() == whole.scores[key].values[places].tolist()


@pytest.mark.parametrize(
    ("shape", "stage"), [((30, 6), "Optimum of EJR+"), ((10, 7), "PJR+ of every committee")]
)
def test_progress_is_reported_within_a_stage_and_changes_nothing(shape, stage):
    case, shares = society(0, *shape, 40, longest=8), {}
    with with_effort(0.01):
        unwatched = pack(result_blocks("x", case, 0, None))
        with watched(lambda name, share: shares.setdefault(name, []).append(share)):
            assert pack(result_blocks("x", case, 0, None)) == unwatched
    assert f"{stage} (completed ballots)" in shares
    assert shares[stage] == sorted(shares[stage])
    assert 0 == shares[stage][0] < shares[stage][len(shares[stage]) // 2] < shares[stage][-1] <= 1
