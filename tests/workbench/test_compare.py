"""`compare` against scoring every committee, and against a build's findings."""

import gc
import itertools
import re

import polars as pl
import pytest
import vl_convert
from polars.testing import assert_frame_equal

import seatgauge
from seatgauge.engine.work import with_effort
from seatgauge.facts import sources
from seatgauge.pipeline.build import build
from seatgauge.pipeline.request import Request
from seatgauge.sources.origins import ORIGINS
from seatgauge.workbench import standings, yardsticks
from tests.helpers import BONNYRIGG, MEASURES, ROOT, RULES, election, random_election

SMALL = election(4, 2, (5, [1, 2]), (4, [3]), (2, [4, 3]))
COMMIT = sources()["scot_elex"]["commit"]


def last(election):
    return election.standing[-election.seats :]


def built_in(result):
    return result.table.filter(pl.col("rule").is_in(RULES)).drop("low", "high", "distances")


@pytest.fixture
def midlothian(shared, tmp_path):
    return seatgauge.load_study(only="midlothian_2012_*", mirror=shared / "mirror", cache=tmp_path)


def test_a_rules_row_is_that_of_scoring_every_committee():
    def middle(election):
        return election.standing[1 : 1 + election.seats]

    elections = [random_election(seed, candidates=5, seats=2 + seed % 2) for seed in range(20)]
    table = seatgauge.compare({"middle": middle}, elections).table.filter(rule="middle")
    expected = {measure: [] for measure in MEASURES}
    for own in elections:
        every = itertools.combinations(own.standing, own.seats)
        scores = {each: seatgauge.score(own, each).values for each in every}
        for measure, rows in expected.items():
            lowest, value = min(s[measure] for s in scores.values()), scores[middle(own)][measure]
            best = [each for each, s in scores.items() if s[measure] <= lowest + 1e-7]
            away = min(len(set(middle(own)) - set(each)) for each in best)
            rows.append((away == 0, away, value - lowest, value >= 1))
    for measure, rows in expected.items():
        optimal, away, gap, failures = map(sum, zip(*rows, strict=True))
        found = table.filter(measure=measure).row(0)[3:8]
        assert 0 < optimal < 20
        assert found == pytest.approx((20, optimal, away / 20, gap / 20, failures), abs=1e-7)


@pytest.mark.usefixtures("in_process")
def test_the_built_in_rows_are_the_findings_with_a_builds_cache_or_without(tmp_path, monkeypatch):
    cache = tmp_path / "cache"
    build(Request(tmp_path / "out", cache, collections=("examples",), seed=3, site=False))
    findings = seatgauge.open_bundle(tmp_path / "out/bundle")["findings_optimality"]

    def compared(cache, ballots):
        loaded = seatgauge.load_collection("examples", cache=cache).values()
        elections = [own for own in loaded if own.seats > 1]
        return seatgauge.compare({"last": last}, elections, ballots=ballots, seed=3)

    afresh = {kind: compared(tmp_path / "empty", kind) for kind in ("cast", "completed")}
    monkeypatch.delattr(yardsticks.Yardstick, "_list")
    for kind, result in afresh.items():
        cached = compared(cache, kind)
        assert_frame_equal(built_in(cached), findings.filter(ballots=kind), check_exact=True)
        assert_frame_equal(result.table, cached.table, abs_tol=1e-7)


def test_measures_come_in_the_order_asked_for_and_a_rule_sees_completed_ballots():
    seen = []

    def spy(election):
        seen.extend(len(ranking) for ranking, _ in election.ballots)
        return last(election)

    result = seatgauge.compare(
        {"spy": spy}, SMALL, measures=["ejr_plus", "psc"], ballots="completed"
    )
    rows = list(itertools.product(["ejr_plus", "psc"], [*RULES, "spy"]))
    assert (result.table["measure", "rule"].rows(), set(seen)) == (rows, {4})
    assert "completed ballots (a simulation, seed 0)" in result.to_markdown()
    assert seatgauge.compare({}, SMALL, measures="psc").table.height == len(RULES)


@pytest.mark.parametrize(
    ("rules", "options", "cause"),
    [
        (last, {}, "the rules come first, by name"),
        ({"mine": 3}, {}, "the rules come first, by name"),
        ({"sntv": last}, {}, "'sntv' is the name of a built-in rule"),
        ({"Meek STV": last}, {}, "'Meek STV' is the name of a built-in rule"),
        ({"mine": last}, {"ballots": "full"}, 'must be "cast" or "completed"'),
        ({"mine": last}, {"measures": ["PSC"]}, "some of psc, pjr_plus"),
        ({"mine": last}, {"measures": []}, "some of psc, pjr_plus"),
        ({"mine": lambda _: [1]}, {}, "ward: the rule 'mine' returned [1]"),
        ({"mine": lambda _: 1 / 0}, {}, "ward: the rule 'mine' raised ZeroDivisionError"),
    ],
)
def test_a_mistake_is_named(rules, options, cause):
    with pytest.raises(seatgauge.InputError, match=re.escape(cause)):
        seatgauge.compare(rules, {"ward": SMALL}, **options)


def test_a_search_gives_the_rows_of_a_listing_and_leaves_open_what_it_does_not_know(monkeypatch):
    def rows():
        elections = [random_election(seed, 8, 3 + seed % 2, types=8) for seed in range(6)]
        return seatgauge.compare({"last": last}, elections, measures=MEASURES[:3])

    listed = rows().rows
    monkeypatch.setattr(yardsticks, "can_list", lambda *_: False)
    monkeypatch.setattr(yardsticks, "_TIES", 1)
    assert_frame_equal(rows().rows, listed)  # The committees around are then gone through.
    monkeypatch.setattr(standings, "can_list", lambda _: False)
    result = rows()
    known = result.rows["distance"].is_not_null()
    assert_frame_equal(result.rows.drop("distance"), listed.drop("distance"))
    assert_frame_equal(result.rows.filter(known), listed.filter(known))
    assert listed.height > known.sum() == result.table["distances"].sum()
    mean, count = result.table.filter(measure="psc", rule="last")["mean_distance", "distances"].row(
        0
    )
    assert f" {mean:.2f} ({count}) |" in result.to_markdown()
    assert "that mean is too low" in result.to_latex()


def test_no_public_election_is_left_out_for_its_size(shared, tmp_path):
    only = BONNYRIGG, "nsw_2021_woollahra_*cooper_ward", "senate_2016_nt"
    names = ["senate", "portland", "scotland", "nsw"]
    elections = seatgauge.load_collection(
        names, only=only, mirror=shared / "mirror", cache=tmp_path
    )
    assert [key.partition("_")[0] for key in elections] == ["senate", "midlothian", "nsw"]
    elections["large"] = random_election(0, candidates=20, seats=6)
    result = seatgauge.compare({"last": last}, elections)
    assert set(result.table["elections"]) == {4}
    assert result.rows["proven"].all()
    named = seatgauge.evaluate("Meek STV", elections)
    rows = result.rows.filter(rule="meek_stv", measure="ejr_plus")
    expected = named["election_id", "committee", "ejr_plus", "optimum_ejr_plus"]
    assert rows["election_id", "committee", "value", "optimum"].rows() == expected.rows()


def test_an_unproven_optimum_is_said_to_be_so():
    with with_effort(0):
        result = seatgauge.compare({}, random_election(5, 20, 7, types=60, heaviest=2000))
    assert not result.rows["proven"].all()
    assert "In 1 election a work limit left" in result.to_markdown()


def test_the_intervals_are_wilsons_and_are_drawn():
    odd = election(3, 1, (4, [1]), (3, [2, 3]), (2, [3, 2]))
    result = seatgauge.compare({}, [SMALL] * 7 + [odd] * 3, measures={"mine": lambda _, c: sum(c)})
    optimal, low, high = result.table.filter(rule="meek_stv")["optimal", "low", "high"].row(0)
    assert (optimal, low, high) == (0, 0, pytest.approx(0.2775, abs=1e-4))  # z² / (n + z²)
    optimal, low, high = result.table.filter(rule="sntv")["optimal", "low", "high"].row(0)
    assert (optimal, round(low, 4), round(high, 4)) == (3, 0.1078, 0.6032)
    assert vl_convert.vegalite_to_svg(result.chart().to_dict()).count("mark-rule role-mark") == 1


def test_a_rules_name_stays_text_in_every_export():
    result = seatgauge.compare({"[a|b] <i>&_%": last}, SMALL, measures="psc")
    assert r"{[}a\textbar{}b] \textless{}i\textgreater{}\&\_\% & 0 & 1.00 \\" in result.to_latex()
    assert r"Scottish STV & \textbf{1} & \textbf{0.00} \\" in result.to_latex()
    assert r"| \[a\|b\] &lt;i>&amp;\_% |" in result.to_markdown()
    assert "[a|b] &lt;i&gt;&amp;_%" in result._repr_html_()
    assert "[a|b] &lt;i&gt;&amp;_%" in vl_convert.vegalite_to_svg(result.chart().to_dict())
    assert "Data:" not in result.to_markdown()  # These ballots are from no source of ours.


def test_latex_is_ascii_whatever_a_rule_is_called():
    text = seatgauge.compare({"α-PSC ≤ ½ Phragmén² 中": last}, SMALL, measures="psc").to_latex()
    assert r"$\alpha$-PSC $\leq$ 1/2 Phragm\'{e}n\textsuperscript{2} (U+4E2D) &" in text
    assert text.isascii()


def test_exports_and_retitled_charts_name_the_version_and_the_sources(midlothian):
    result = seatgauge.compare({"last": last}, midlothian)
    charts = [result.chart(), *seatgauge.analyse(midlothian[BONNYRIGG]).charts().values()]
    drawn = [vl_convert.vegalite_to_svg(own.properties(title="Mine").to_dict()) for own in charts]
    line = f"seatgauge {seatgauge.__version__}. Measures: Bardal et al. Data: David McCune and MGGG"
    for text in (*drawn, re.sub("(?m)^%.*", "", result.to_latex())):
        assert (line in text, COMMIT in text) == (True, False)
    for text in (result.to_latex(), result.to_markdown(), result._repr_html_()):
        assert all(
            part in text for part in (f"seatgauge {seatgauge.__version__}", "Bardal", COMMIT)
        )


def test_the_study_is_the_papers_with_corrected_titles(shared, tmp_path):
    places = {"mirror": shared / "mirror", "cache": tmp_path}
    study = seatgauge.load_study(**places)
    assert (len(study), study[BONNYRIGG].title) == (1070, "Bonnyrigg")
    assert "renfrewshire_2022_ward1" not in study
    with pytest.raises(seatgauge.InputError, match="none that the paper studied"):
        seatgauge.load_study(only="renfrewshire_2022_ward1", **places)
    kept = len(ORIGINS)
    del study
    gc.collect()
    assert len(ORIGINS) <= kept - 1070


def test_the_bibtex_agrees_with_the_citation_file():
    entries, cff = seatgauge.bibtex(), (ROOT / "CITATION.cff").read_text("utf-8")
    assert re.findall(r"^@(\w+)", entries, re.MULTILINE) == ["inproceedings", "misc"]
    assert entries.count("{") == entries.count("}")
    authors = re.findall(r"given-names: (\w+), family-names: (\w+)", cff)[:4]
    assert " and ".join(f"{family}, {given}" for given, family in authors) in entries
    assert re.search(r'title: "(.+)"', cff)[1] in entries
    assert f"version {seatgauge.__version__}" in entries
