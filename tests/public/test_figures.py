"""The study's figures against the paper's, and against an independent implementation's."""

import itertools

import polars as pl
import pytest

from tests.helpers import BONNYRIGG, RULES, cast, figure


def test_the_study_set(public):
    study = public["elections"].filter("in_study")
    assert (study.height, study["voters"].sum()) == (1070, 5_485_379)
    assert cast(public, "committees").join(study, "election_id").height == 72_243
    assert "north_ayrshire_2022_arran" not in study["election_id"]
    assert "edinburgh_2015_by_election_leith_walk" in study["election_id"]


def test_the_papers_midlothian_example(public):
    coalitions = cast(public, "coalitions", election_id=BONNYRIGG)
    assert coalitions.height == 124
    assert coalitions["voters"][:5].to_list() == [1624, 1574, 1277, 1257, 671]
    outcomes = {
        r["rule"]: (r["committee"], round(r["psc"], 4))
        for r in cast(public, "outcomes", election_id=BONNYRIGG).to_dicts()
    }
    assert outcomes["scottish_stv"] == ("2 3 5", 0.4747)
    assert outcomes["meek_stv"] == outcomes["ear"] == ("3 5 6", 0.3922)
    assert cast(public, "optima", election_id=BONNYRIGG, measure="psc")["committee"].to_list() == [
        "3 5 6"
    ]
    committees = cast(public, "committees", election_id=BONNYRIGG)
    passing = [
        (committees[m] < 1).sum() for m in ("psc", "ejr_plus", "priceability", "local_stability")
    ]
    assert (committees.height, passing) == (35, [35, 24, 24, 12])
    table = cast(public, "thresholds", election_id=BONNYRIGG, method="dhondt").head(6)
    assert table["candidates"].to_list() == ["5 6", "5", "3 7", "3", "5 6", "2"]
    assert table["status"].to_list() == ["granted"] * 5 + ["unmet"]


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
def test_satisfaction_and_optimality(public, measure, below, optimal):
    assert [figure(public, "axioms", f"below_{n}", measure=measure) for n in (25, 50, 100)] == below
    assert [
        figure(public, "optimality", "optimal", measure=measure, rule=r) for r in RULES
    ] == optimal


def test_disagreement_between_rules(public):
    pairs = itertools.combinations(RULES, 2)
    found = [
        figure(public, "rule_pairs", "disagree", rule=one, other_rule=other) for one, other in pairs
    ]
    assert found == [77, 262, 277, 485, 240, 313, 431, 452, 459, 599]


def test_disagreement_between_optima(public):
    pairs = itertools.combinations(["psc", "ejr_plus", "priceability", "local_stability"], 2)
    found = [
        figure(public, "measure_pairs", "disagree", measure=a, other_measure=b) for a, b in pairs
    ]
    assert found == [193, 91, 253, 135, 346, 275]


def test_single_figures(public):
    assert figure(public, "optimality", "failures", measure="psc", rule="seq_rcv") == 9
    lowest = (
        public["findings_gaps"]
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
        name: round(figure(public, "figures", "value", figure=name), 3) for name in expected
    } == expected
    shares = public["findings_scope"].select("rank_one", "rank_fewer_than_seats", "rank_all").row(0)
    assert [round(100 * share) for share in shares] == [14, 58, 13]


def test_the_replication_marks_each_figure(public):
    table = public["replication"]
    assert table.filter(ballots="cast")["status"].value_counts(sort=True).rows() == [
        ("equal", 94),
        ("different", 33),
    ]
    rows = {row["figure"]: row for row in table.to_dicts()}
    assert rows["cast/axioms/psc/below_100"]["status"] == "equal"
    meek = rows["cast/rule_pairs/scottish_stv/meek_stv/disagree"]
    assert (meek["paper"], meek["ours"], meek["status"]) == (108, 77, "different")
    assert meek["cause"] == "meek_variant"
    assert rows["cast/optimality/psc/seq_rcv/optimal"]["reason"].startswith("Not explained")
    assert (table["reason"].is_null() == (table["status"] != "different")).all()
    assert set(table.filter(status="within_spread")["ballots"]) == {"completed"}


@pytest.mark.parametrize(
    ("cause", "column", "values"),
    [
        ("meek_variant", "/disagree", [108, 230, 333, 415]),
        ("meek_variant", "/optimal", [819, 842, 842, 754]),
        ("split_by_committees", "/value", [592, 184]),
        ("cut_decimals", "/mean_distance", [0.18, 0.08, 0.24, 0.12, 0.33, 0.26]),
        ("priceability_ties", "/optimal", [870, 709, 832, 586]),
        ("priceability_ties", "/disagree", [91, 137, 275]),
    ],
)
def test_each_cause_gives_the_papers_figures(public, cause, column, values):
    """But for Meek's optimal prices, where the paper has 840."""
    name = pl.col("figure")
    evidence = public["replication_evidence"].filter(
        name.str.starts_with("cast"), name.str.ends_with(column), cause=cause
    )
    assert evidence["value"].to_list() == values


def test_a_cause_is_given_only_to_figures_that_it_fits(public):
    causes, evidence = public["replication_causes"], public["replication_evidence"]
    known = public["replication"].join(causes.drop_nulls("certainty"), "cause")
    assert known.join(evidence.filter("fits"), ["cause", "figure"]).height == known.height == 24
    assert "other" not in causes["cause"]
    assert round(evidence.filter(cause="impossible_distance")["value"].item(), 3) == 0.519
    details = " ".join(causes.drop_nulls()["detail"] + causes.drop_nulls()["grounds"])
    assert "41 of the 1,070" in details
    assert "of the 30 elections" in details
    assert not public["outcomes"]["rule"].str.contains("variant").any()


def test_later_wards_stay_out_of_the_findings(public):
    later = ["renfrewshire_2022_ward1", "renfrewshire_2022_ward3"]
    assert all(election_id in public["findings_standings"]["election_id"] for election_id in later)
    for table in ("findings_gaps", "findings_meek_variant"):
        assert not public[table]["election_id"].is_in(later).any()
    assert public["findings_groups"].filter(collection="scotland")["elections"].item() == 1070


def test_judging_by_value_agrees_with_listing_every_optimum(public):
    by_value = public["findings_group_rules"].filter(collection="scotland")
    both = cast(public, "findings_optimality").join(by_value, ["measure", "rule"])
    assert both.height == 25
    for column in ("optimal", "failures"):
        assert both[column].to_list() == both[f"{column}_right"].to_list()


def test_the_recorded_spread_is_current(public):
    """Seed 0 is one of its seeds, so a change to a completed result can push it outside."""
    rows = public["replication"].filter(ballots="completed")
    assert rows["seeds"].null_count() == 0
    assert rows["seeds"].min() >= 10
    assert rows["ours"].is_between(rows["spread_low"] - 1e-6, rows["spread_high"] + 1e-6).all()
