"""A measure of one's own, in `compare`."""

import math
import re
from fractions import Fraction

import pytest
from polars.testing import assert_frame_equal

import seatgauge
from tests.helpers import election, random_election

SMALL = election(4, 2, (5, [1, 2]), (4, [3]), (2, [4, 3]))


def my_psc(election, committee):
    seats, coalitions = election.seats, seatgauge.solid_coalitions(election)
    held = ((len(set(group) & set(committee)), group, voters) for group, voters in coalitions)
    owed = (voters / (h + 1) for h, group, voters in held if h < min(len(group), seats))
    return max(owed, default=0) * seats / election.voters


@pytest.mark.parametrize("ballots", ["cast", "completed"])
def test_psc_in_five_lines_gets_the_built_in_rows(ballots):
    elections = [random_election(seed) for seed in range(40)]
    rules = {"first": lambda own: own.standing[: own.seats]}
    result = seatgauge.compare(rules, elections, measures=["psc", my_psc], ballots=ballots)
    assert result.rows.height == 40 * 6 * 2
    assert 0 < result.rows["optimal"].mean() < 1
    for frame in (result.rows, result.table):
        own, built_in = (frame.filter(measure=key).drop("measure") for key in ("my_psc", "psc"))
        assert_frame_equal(own, built_in, abs_tol=1e-11)


def test_values_may_be_negative_exact_or_infinite():
    measures = {
        "a|b": lambda _, committee: Fraction(-sum(committee), 3),
        "veto": lambda _, committee: math.inf if 1 in committee else 0,
        "hopeless": lambda *_: math.inf,
    }
    result = seatgauge.compare({}, SMALL, measures=measures)
    rows = result.rows.filter(rule="sntv")["committee", "value", "optimum", "distance"].rows()
    assert rows == [
        ("1 3", -4 / 3, -7 / 3, 1),
        ("1 3", math.inf, 0, 1),
        ("1 3", *[math.inf] * 2, 0),
    ]
    assert result.table.filter(rule="sntv")["mean_gap"].to_list() == [1, math.inf, 0]
    assert r"| a\|b opt. |" in result.to_markdown()


@pytest.mark.parametrize(
    ("measures", "cause"),
    [
        ({"m": lambda *_: 1 / 0}, "ward: for the committee (1, 2), the measure 'm' raised ZeroDiv"),
        ({"m": lambda _, c: math.nan if 4 in c else 1}, "ward: for the committee (1, 4), the m"),
        ({"m": lambda *_: None}, "returned None, which is not a number"),
        ({"m": lambda *_: "1"}, "returned '1', which is not a number"),
        ([lambda *_: 1, lambda *_: 2], "two measures are called '<lambda>'; name yours in a dict"),
        ({"psc": "psc", "PSC": my_psc}, "two measures are called 'PSC'"),
        ([3], "or functions of an election and a committee"),
    ],
)
def test_a_mistake_is_named(measures, cause):
    with pytest.raises(seatgauge.InputError, match=re.escape(cause)):
        seatgauge.compare({}, {"ward": SMALL}, measures=measures)


def test_an_election_too_large_to_list_is_left_out_for_that_measure_alone():
    large = {"large": random_election(0, candidates=30, seats=9)}
    with pytest.warns(UserWarning, match="1 election left out for my_psc.*: large"):
        result = seatgauge.compare({}, large | {"small": SMALL}, measures=["psc", my_psc])
    assert dict(result.table["measure", "elections"].rows()) == {"psc": 2, "my_psc": 1}
    for text in (result.to_markdown(), result.to_latex(), result.chart().to_json()):
        assert "1 election left out for my" in text
    for given, cause in ((large, "too large to list"), ({}, "no elections")):
        with pytest.raises(seatgauge.InputError, match=cause):
            seatgauge.compare({}, given, measures=my_psc)


def test_equal_rankings_are_compared_as_marked():
    rankings = [[{1, 2}, 3], [4, {1, 3}, 2], [{3, 5}], [5, 4]]
    case = seatgauge.from_rankings(rankings, 2, weights=[5, 2, 4, 3], overvote="equal")
    assert case.tied is not None
    rows = seatgauge.compare({}, case, measures=["psc", my_psc, "priceability"]).rows
    own, built_in = (rows.filter(measure=key).drop("measure") for key in ("my_psc", "psc"))
    assert_frame_equal(own, built_in)
    prices = [each.values["priceability"] for each in seatgauge.analyse(case).rules.values()]
    assert rows.filter(measure="priceability")["value"].to_list() == pytest.approx(prices)
    assert seatgauge.evaluate("ear", case)["psc"].item() == own.filter(rule="ear")["value"].item()
    with pytest.raises(seatgauge.InputError, match=r"^club: completing the ballots needs one"):
        seatgauge.compare({}, {"club": case}, ballots="completed")
