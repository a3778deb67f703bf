"""The intervals on the findings' shares."""

import random
from statistics import NormalDist

import pytest

from seatgauge.site.findings.interval import paired, wilson
from tests.site.checks import text_of


def test_wilsons_ends_are_the_shares_from_which_the_count_is_just_significant():
    for share in wilson(81, 263):
        deviations = abs(81 - 263 * share) / (263 * share * (1 - share)) ** 0.5
        assert NormalDist().cdf(deviations) == pytest.approx(0.975)


def test_the_paired_interval_covers_the_truth_about_as_often_as_it_claims():
    chance, covered = random.Random(0), 0
    for _ in range(2000):
        pairs = chance.choices(["more", "fewer", "alike"], [0.12, 0.07, 0.81], k=200)
        low, high = paired(pairs.count("more"), pairs.count("fewer"), 200)
        covered += low <= 0.05 <= high
    assert covered / 2000 == pytest.approx(0.95, abs=0.015)


def test_the_findings_give_it(real_output, real):
    gaps = real["findings_gaps"].filter(ballots="cast", measure="psc", distance=0)
    stv, sntv = (set(gaps.filter(rule=rule)["election_id"]) for rule in ("scottish_stv", "sntv"))
    for address in ("findings", "findings/optimality"):
        assert (
            f"SNTV alone is best possible in {len(sntv - stv)} elections, and STV alone in "
            f"{len(stv - sntv)}: a lead of"
        ) in text_of(real_output, address)
