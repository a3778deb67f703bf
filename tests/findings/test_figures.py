"""The findings against an independent implementation's figures, for the ballots as cast."""

import itertools
import statistics

import polars as pl
import pytest

from seatgauge.findings.replication import status
from tests.helpers import RULES, numbers


def figure(real, table, column, **equal):
    return real[f"findings_{table}"].filter(ballots="cast", **equal)[column].item()


@pytest.mark.parametrize(
    ("measure", "below", "optimal"),
    [
        ("psc", [42, 275, 776], [856, 845, 677, 901, 550]),
        ("pjr_plus", [61, 354, 1003], [861, 855, 696, 842, 574]),
        ("ejr_plus", [64, 357, 1005], [826, 853, 737, 752, 646]),
        ("local_stability", [173, 650, 1061], [829, 777, 656, 935, 459]),
        ("priceability", [61, 354, 1003], [870, 869, 711, 832, 588]),
    ],
)
def test_satisfaction_and_optimality(real, measure, below, optimal):
    assert [figure(real, "axioms", f"below_{n}", measure=measure) for n in (25, 50, 100)] == below
    assert [
        figure(real, "optimality", "optimal", measure=measure, rule=r) for r in RULES
    ] == optimal


def test_disagreement_between_rules(real):
    pairs = itertools.combinations(RULES, 2)
    found = [
        figure(real, "rule_pairs", "disagree", rule=one, other_rule=other) for one, other in pairs
    ]
    assert found == [77, 262, 277, 485, 240, 313, 431, 452, 459, 599]


def test_disagreement_between_optima(real):
    pairs = itertools.combinations(["psc", "ejr_plus", "priceability", "local_stability"], 2)
    found = [
        figure(real, "measure_pairs", "disagree", measure=a, other_measure=b) for a, b in pairs
    ]
    assert found == [193, 91, 253, 135, 346, 275]


def test_single_figures(real):
    assert figure(real, "optimality", "failures", measure="psc", rule="seq_rcv") == 9
    lowest = (
        real["findings_gaps"]
        .filter(ballots="cast", measure="psc")
        .sort("optimum")
        .row(0, named=True)
    )
    assert (lowest["election_id"], round(lowest["optimum"], 3)) == (
        "north_lanarkshire_2012_ward9",
        0.084,
    )
    expected = {
        "midlothian_coalitions": 124,
        "glasgow_first_preferences": 0.383,
        "glasgow_coalition": 0.300,
        "psc_demands_one": 556,
        "psc_demands_more": 220,
    }
    assert {
        name: round(figure(real, "figures", "value", figure=name), 3) for name in expected
    } == expected
    shares = real["findings_scope"].select("rank_one", "rank_fewer_than_seats", "rank_all").row(0)
    assert [round(100 * share) for share in shares] == [14, 58, 13]


def test_the_replication_marks_each_figure(real):
    table = real["replication"]
    rows = {row["figure"]: row for row in table.to_dicts()}
    assert rows["cast/axioms/psc/below_100"]["status"] == "equal"
    meek = rows["cast/rule_pairs/scottish_stv/meek_stv/disagree"]
    assert (meek["paper"], meek["ours"], meek["status"]) == (108, 77, "different")
    assert meek["reason"].startswith("Not explained")
    assert (table["reason"].is_null() == (table["status"] != "different")).all()
    assert set(table.filter(status="within_spread")["ballots"]) == {"completed"}


def test_the_recorded_spread_is_current(real):
    """Seed 0 is one of its seeds, so a change to a completed result can push it outside."""
    rows = real["replication"].filter(ballots="completed")
    assert rows["seeds"].null_count() == 0
    assert rows["seeds"].min() >= 10
    assert rows["ours"].is_between(rows["spread_low"] - 1e-6, rows["spread_high"] + 1e-6).all()


@pytest.mark.parametrize(
    ("ours", "cut", "expected"),
    [
        (0.4744, False, "equal"),
        (0.4747, True, "equal"),
        (0.4747, False, "different"),
        (None, False, "not_compared"),
    ],
)
def test_status_compares_at_the_papers_precision(ours, cut, expected):
    row = {"paper": 0.474, "decimals": 3, "ours": ours}
    assert status(row, cut=cut) == expected
    assert (
        status(row | {"ours": 0.5, "spread_low": 0.47, "spread_high": 0.5}, cut=cut)
        == "within_spread"
    )
    assert (
        status(row | {"ours": 0.5, "spread_low": 0.48, "spread_high": 0.5}, cut=cut) == "different"
    )


def test_findings_beyond_the_paper_equal_a_plain_recount(examples):
    elections = examples["elections"].filter(pl.col("seats") > 1)
    outcomes = examples["outcomes"].filter(ballots="cast").join(elections, "election_id")
    party = {
        (e, c): p
        for e, c, p in examples["candidates"][["election_id", "candidate", "party"]].rows()
    }

    def seats(rule):
        rows = outcomes.filter(rule=rule)[["election_id", "committee"]].rows()
        return sum(
            party[e, c] == "Orchard Party" for e, committee in rows for c in numbers(committee)
        )

    change = figure(examples, "parties", "change", chooser="seq_rcv", party="Orchard Party")
    assert change == seats("seq_rcv") - seats("scottish_stv") != 0
    totals = examples["findings_parties"].group_by("ballots", "chooser").agg(pl.col("seats").sum())
    assert totals["seats"].to_list() == pytest.approx(
        [elections["seats"].sum()] * totals.height, abs=1e-4
    )
    stv = outcomes.filter(rule="scottish_stv")
    median = figure(examples, "breakdowns", "median_value", group="2020", measure="psc")
    assert median == pytest.approx(statistics.median(stv.filter(year=2020)["psc"]))
    for election_id, value in stv[["election_id", "psc"]].rows():
        row = examples["findings_standings"].filter(election_id=election_id, measure="psc")
        assert row["share_higher"].item() == pytest.approx((stv["psc"] > value).mean())
