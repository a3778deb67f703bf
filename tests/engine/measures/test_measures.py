import random
from collections import Counter
from dataclasses import asdict

import numpy as np
import pytest

import seatgauge
from seatgauge.engine.measures import MEASURES, overlaps, pjr_groups, price_programme, priceability
from seatgauge.engine.measures.base import PATHS, Batch, Profile
from seatgauge.engine.measures.optimum import all_committees
from seatgauge.engine.measures.price_firsts import first_payments
from tests import definitions
from tests.helpers import BONNYRIGG, election, random_election


def scores_of(case, committees=None):
    batch = Batch(Profile(case), committees or all_committees(case))
    return batch.committees, {key: batch.get(measure.score) for key, measure in MEASURES.items()}


def check_reasons(case, committee):
    scored = asdict(seatgauge.score(case, committee))
    for key, value in scored["values"].items():
        witnesses = scored["witnesses"][key]
        assert bool(witnesses) == (value > 0)
        if value and key == "priceability":
            definitions.check_price(case, value, witnesses, scored["payments"])
        elif value:
            definitions.check_witness(case, committee, key, value, *witnesses)
    return scored["values"]


@pytest.mark.parametrize("seed", range(120))
def test_each_measure_equals_its_definition(seed):
    case = random_election(seed)
    committees, scores = scores_of(case)
    for key, plain in definitions.EXACT.items():
        assert scores[key].values.tolist() == [plain(case, c) for c in committees]
    prices = [definitions.priceability(case, c) for c in committees]
    assert scores["priceability"].values == pytest.approx(prices, abs=1e-8)
    for committee in committees[:4]:
        check_reasons(case, committee)


def test_the_inequalities_between_measures_hold():
    for seed in range(100):
        values = {k: s.values for k, s in scores_of(random_election(seed, 8, types=60))[1].items()}
        assert (values["psc"] <= values["pjr_plus"]).all()
        assert (values["pjr_plus"] <= values["ejr_plus"]).all()
        assert (values["pjr_plus"] <= values["priceability"]).all()


@pytest.mark.parametrize("most_to_try", [0, 12])
def test_one_committee_at_a_time_equals_shared_counts(monkeypatch, most_to_try):
    monkeypatch.setattr(pjr_groups, "_MOST_TO_TRY", most_to_try)  # With 0, minimum cuts decide.
    monkeypatch.setattr(overlaps, "suits", lambda _: True)
    cases = [random_election(seed, 7, types=25) for seed in range(40)]
    expected = [scores_of(case)[1] for case in cases]
    monkeypatch.setattr(overlaps, "suits", lambda _: False)
    for case, scores in zip(cases, expected, strict=True):
        committees, found = scores_of(case)
        for key in ("pjr_plus", "ejr_plus"):
            assert found[key].values.tolist() == scores[key].values.tolist()
        check_reasons(case, committees[-1])


def test_64_candidates_and_25_seats_are_scored_exactly():
    case = random_election(1, 64, 25, types=120)
    for committee in (
        tuple(range(40, 65)),
        tuple(sorted(random.Random(0).sample(range(1, 64), 25))),
    ):
        values = check_reasons(case, committee)
        for key in ("psc", "ejr_plus", "local_stability"):
            assert values[key] == definitions.EXACT[key](case, committee)


def test_prices_above_the_lower_bound_equal_the_full_programme():
    paths = []
    for seed in range(25):
        case = random_election(seed, 7, 3, types=80, heaviest=50)
        committees, scores = scores_of(case)
        prices = scores["priceability"]
        for index in np.flatnonzero(prices.payments.path):
            paths.append(PATHS[prices.payments.path[index]])
            full = price_programme.solve(Profile(case), committees[index]).price
            assert prices.values[index] == pytest.approx(full * 3 / case.voters, abs=1e-8)
            check_reasons(case, committees[index])
    assert paths.count("dual_bound") == len(paths) > 20


@pytest.mark.parametrize("cells", [1, 1 << 21])
def test_prices_of_many_committees_come_with_their_proofs(monkeypatch, cells):
    """Enough committees for first choices to be tried alone; and their schemes in pieces or not."""
    monkeypatch.setattr(priceability, "_SCHEME_CELLS", cells)
    for seed in range(4):
        case = random_election(seed, 8, 3, types=50, heaviest=30)
        committees, scores = scores_of(case)
        assert len(committees) > priceability._MANY
        prices = scores["priceability"]
        full = [definitions.priceability(case, committee) for committee in committees]
        assert prices.values == pytest.approx(full, abs=1e-8)
        price = prices.values * case.voters / case.seats
        assert (prices.payments.paid <= price[:, None] * (1 + 1e-8)).all()


def test_first_payments_go_to_each_ballots_first_winner():
    for seed in range(20):
        case = random_election(seed, 64 if seed == 0 else 7, 2, types=40)
        batch = Batch(Profile(case), all_committees(case)[-40:])
        for committee, paid in zip(batch.committees, first_payments(batch).tolist(), strict=True):
            firsts = Counter()
            for ranking, voters in case.ballots:
                firsts[next((one for one in ranking if one in committee), None)] += voters
            assert paid == [firsts[winner] for winner in committee]


def test_without_a_certificate_the_full_programme_is_solved(monkeypatch):
    case = random_election(3, 6, 3, types=40)
    certified = scores_of(case)[1]["priceability"]
    monkeypatch.setattr(priceability, "MAX_ROUNDS", 0)
    committees, scores = scores_of(case)
    paths = {PATHS[path] for path in scores["priceability"].payments.path}
    assert paths == {"pjr_bound", "full_programme"}
    assert scores["priceability"].values == pytest.approx(certified.values, abs=1e-8)
    for committee in committees:
        check_reasons(case, committee)


def test_at_the_work_limits_values_are_true_bounds_and_are_marked(monkeypatch):
    cases = [random_election(seed, 7, 4, types=80, heaviest=50) for seed in range(10)]
    exact = [scores_of(case)[1] for case in cases]
    monkeypatch.setattr(overlaps, "suits", lambda _: False)
    monkeypatch.setattr(pjr_groups, "MAX_WORK", 0)
    monkeypatch.setattr(priceability, "MAX_ROUNDS", 2)
    monkeypatch.setattr(price_programme, "MAX_COEFFICIENTS", 0)
    marked = set()
    for case, expected in zip(cases, exact, strict=True):
        committees, scores = scores_of(case)
        for key, found in scores.items():
            assert (found.lower <= expected[key].values + 1e-9).all()
            assert (found.values >= expected[key].values - 1e-9).all()
        assert (scores["psc"].values <= scores["pjr_plus"].lower).all()
        assert (scores["pjr_plus"].lower <= scores["priceability"].lower).all()
        marked |= set(seatgauge.score(case, committees[0]).lower_bounds)
    assert marked == {"pjr_plus", "priceability"}


def test_the_full_programme_stops_at_its_work_limit(monkeypatch):
    profile = Profile(random_election(3, 8, 3, types=300))
    assert price_programme.solve(profile, (1, 2, 3))
    monkeypatch.setattr(price_programme, "MAX_WORK", 1e-9)
    assert price_programme.solve(profile, (1, 2, 3)) is None


def test_a_value_of_exactly_one_fails_the_axiom():
    case = election(4, 3, (49, [1]), (49, [2]), (49, [4]))
    assert set(seatgauge.score(case, [1, 2, 3]).values.values()) == {1.0}


def test_solid_coalitions_equal_their_definition():
    for case in map(random_election, range(50)):
        profile = Profile(case)
        sizes = {
            frozenset(profile.coalition(n)): v for n, v in enumerate(profile.coalitions.voters)
        }
        assert sizes == definitions.coalitions(case)


def test_the_price_formula_as_printed_would_pass_every_midlothian_committee(entries):
    case = entries[BONNYRIGG].election
    prices = [definitions.priceability(case, c, as_printed=True) for c in all_committees(case)]
    assert max(prices) < 1
