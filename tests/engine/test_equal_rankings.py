"""The engine on ballots with ties: against plain definitions, and with the orders written out."""

import csv
from collections import Counter
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

import seatgauge
from seatgauge.engine import preferences
from seatgauge.engine.measures import MEASURES, overlaps, pjr_groups, price_programme, priceability
from seatgauge.engine.measures.base import PATHS, Batch, Profile
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.measures.optimum import all_committees
from seatgauge.engine.measures.thresholds import METHODS, apportion
from seatgauge.engine.rules import RULES, meek_stv
from tests import definitions
from tests.engine.measures.test_measures import check_reasons, scores_of
from tests.engine.measures.test_optimum import WAYS, listed_optimum, meets
from tests.engine.ties import tied_election, written_out
from tests.helpers import numbers

KUBERNETES = {"2021": "societies/kubernetes_2021.csv", "2024": "spreadsheet/elekto.csv"}


@pytest.mark.parametrize("shared_counts", [True, False])
def test_each_measure_equals_its_definition(monkeypatch, shared_counts):
    monkeypatch.setattr(overlaps, "suits", lambda _: shared_counts)
    for seed in range(shared_counts, 60, 2):
        monkeypatch.setattr(pjr_groups, "_MOST_TO_TRY", 12 if seed % 4 else 0)
        case = tied_election(seed)
        committees, scores = scores_of(case)
        for key, plain in definitions.EXACT.items():
            assert scores[key].values.tolist() == [plain(case, c) for c in committees]
        prices = [definitions.priceability(case, c) for c in committees[:8]]
        assert scores["priceability"].values[:8] == pytest.approx(prices, abs=1e-8)
        for committee in committees[:3]:
            check_reasons(case, committee)


def test_prices_above_the_lower_bound_equal_the_full_programme():
    paths = []
    for seed in range(6):
        case = tied_election(seed, 8, 3, types=60)
        committees, scores = scores_of(case)
        assert len(committees) > priceability._MANY
        prices = scores["priceability"]
        full = [price_programme.solve(Profile(case), c).price for c in committees]
        assert prices.values * case.voters / 3 == pytest.approx(full, abs=1e-6)
        for index in np.flatnonzero(prices.payments.path):
            paths.append(PATHS[prices.payments.path[index]])
            check_reasons(case, committees[index])
    assert paths.count("dual_bound") == len(paths) > 20


def test_coalitions_and_head_to_head_counts_are_strict():
    for case in [*map(tied_election, range(40)), tied_election(0, 70, 3, types=30)]:
        profile, ballots = Profile(case), definitions.ranked(case)
        sizes = enumerate(profile.coalitions.voters)
        assert {frozenset(profile.coalition(n)): v for n, v in sizes} == definitions.coalitions(
            case
        )
        above = preferences.head_to_head(profile.tree, profile.candidates)
        for a, b in permutations(case.standing[:7], 2):
            assert above[a, b] == sum(w for w, r in ballots if r.get(a, 99) < r.get(b, 99))


def test_the_threshold_table_stops_at_the_lowest_psc_value():
    for case in map(tied_election, range(40)):
        table = apportion(Profile(case), METHODS["dhondt"])
        unmet = table.guarantees.thresholds(case)[table.granted :]
        assert max(unmet, default=0) == min(definitions.psc(case, c) for c in all_committees(case))


@pytest.mark.parametrize("way", WAYS)
def test_each_way_finds_the_optimum(way, monkeypatch):
    way(monkeypatch)
    for seed in range(12):
        case = tied_election(seed, 4 + seed % 5, types=4 + 3 * seed)
        batch = Batch(Profile(case), all_committees(case))
        for measure in MEASURES.values():
            listed = listed_optimum(batch, measure)
            found = Optimiser(batch.profile).optimum(measure, batch.committees[-1:], 100)
            assert (found.proven, found.committees) == (True, listed.committees)


def test_no_cut_or_bound_rules_out_a_committee_that_is_within_the_limit():
    for seed in range(15):
        case = tied_election(seed, 6, types=20)
        batch = Batch(Profile(case), all_committees(case))
        for measure in MEASURES.values():
            scores = batch.get(measure.score)
            values = scores.values * case.voters / case.seats + 1e-6
            assert (values >= (~batch.seated * measure.if_unelected(batch.profile)).T).all()
            for cut in [measure.cut(batch, index, scores) for index in scores.values.nonzero()[0]]:
                assert all(map(meets, batch.committees, map(cut, values)))


@pytest.mark.parametrize("rule", ["scottish_stv", "meek_stv", "sntv", "seq_rcv"])
def test_a_rule_counts_a_tie_as_all_its_orders(rule):
    outcomes = Counter()
    for seed in range(250):
        case = tied_election(seed, divisible=True)
        outcome = RULES[rule].count(case)
        assert outcome == RULES[rule].count(written_out(case)), seed
        outcomes[outcome.tie_broken] += 1
    assert min(outcomes[True], outcomes[False]) > 10


def test_meek_shares_a_vote_as_its_orders_would():
    for seed in range(30):
        case = tied_election(seed, 7, widest=6, divisible=True)
        keep = np.random.default_rng(seed).choice([0, 0.2, 0.55, 0.9, 1], 8)
        votes = []
        for each in (case, written_out(case)):
            rankings, weights, equals = meek_stv._divided(each)
            votes.append(meek_stv._distribute(rankings, np.zeros_like(weights), weights, keep))
            meek_stv._distribute_equals(equals, keep, votes[-1])
        assert votes[0] == pytest.approx(votes[1], abs=1e-9)


def test_ear_reads_each_top_as_it_is():
    for case in map(tied_election, range(200)):
        ballots = [[Fraction(weight), ranks] for weight, ranks in definitions.ranked(case)]
        quota, rank, elected = case.voters // (case.seats + 1) + 1, 1, []
        while len(elected) < case.seats:
            backers = {
                c: [ballot for ballot in ballots if c in definitions.top(ballot[1], rank)]
                for c in case.standing
                if c not in elected
            }
            support = {c: sum(weight for weight, _ in own) for c, own in backers.items()}
            leader = max(support, key=support.get)
            if support[leader] < quota and rank < len(case.standing) - 1:
                rank += 1
                continue
            elected.append(leader)
            for ballot in backers[leader] if support[leader] >= quota else ():
                ballot[0] *= 1 - quota / support[leader]
        assert RULES["ear"].count(case).committee == tuple(sorted(elected))


def test_a_tie_of_forty_is_never_written_out():
    ballots = [[list(range(1, 41))], [7, [8, 41]], [41]]
    case = seatgauge.from_rankings(ballots, 2, weights=[80, 10, 30], overvote="equal")
    assert case.first_preferences[5:8] == (2, 12, 2)
    assert len(Profile(case).tree.depth) == 44
    winners = {key: rule.count(case).committee for key, rule in RULES.items()}
    assert winners["scottish_stv"] == winners["meek_stv"] == (1, 7)  # The last listed go first.
    assert (winners["seq_rcv"], winners["sntv"]) == ((7, 8), (7, 41))
    assert check_reasons(case, (7, 8))["psc"] == 0.5


def test_kubernetes_equals_an_independent_implementation(shared):
    with (shared / "reference/equal_rankings.csv").open() as stream:
        rows = list(csv.DictReader(stream))
    for year, file in KUBERNETES.items():
        own = [row for row in rows if row["year"] == year]
        case = seatgauge.read_election(
            shared / "samples" / file, int(own[0]["seats"]), overvote="equal"
        )
        optimum = seatgauge.analyse(case).optimum
        assert all(each.proven for each in optimum.values())
        for row in own:
            committee = numbers(row["committee"])
            assert case.voters == int(row["voters"])
            expected = {key: float(row[key]) for key in MEASURES}
            assert check_reasons(case, committee) == pytest.approx(expected, abs=1e-7)
            assert row["kind"] != "best_psc" or committee in optimum["psc"].committees


def test_the_workbench_takes_ties():
    cases = [tied_election(seed, 6, 2, types=20) for seed in range(3)]
    rows = seatgauge.compare({"first": lambda _: (1, 2)}, cases, measures=["psc"]).rows
    own = rows.filter(rule="first")["value"].to_list()
    assert own == [definitions.psc(case, (1, 2)) for case in cases]
    solid = {frozenset(members): n for members, n in seatgauge.solid_coalitions(cases[0])}
    assert solid == definitions.coalitions(cases[0])
