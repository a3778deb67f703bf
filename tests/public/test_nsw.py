"""The findings on New South Wales, in a build that holds all of it, or else in a sample."""

import polars as pl
import pytest

from seatgauge.site.findings.groups import scotland
from seatgauge.site.findings.nsw.conclusions import CONCLUSIONS
from seatgauge.site.findings.nsw.view import nsw_view
from seatgauge.site.shared.directory import Directory
from tests.findings.nsw import EXPECTED, VOTERS, built_sample, expected_of, sampled


def is_whole(tables):
    return tables["elections"].filter(collection="nsw").height == sum(EXPECTED["elections"])


@pytest.fixture(scope="module")
def state(request, public, tmp_path_factory):
    """The build under test if it holds the whole state; otherwise a sample from the mirror."""
    if is_whole(public):
        return public
    if request.config.getoption("--public"):
        pytest.skip("needs all of New South Wales: set SEATGAUGE_REAL_OUTPUT to a default build")
    return built_sample(*map(request.getfixturevalue, ("shared", "reference")), tmp_path_factory)


@pytest.fixture
def expected(request, state):
    if is_whole(state):
        return EXPECTED
    return expected_of(sampled(request.getfixturevalue("reference")))


def test_every_optimum_is_proven_and_every_value_exact(state):
    assert set(state["optima"]["status"]) == {"optimal"}
    assert state["bounded_values"].is_empty()


def test_the_tables_give_the_independent_figures(state, expected):
    found = {name: [] for name in EXPECTED}
    for size in ("small", "large"):
        keys = {"collection": "nsw", "seats": size, "above_the_line": "all"}
        for name in ("elections", "psc_rules_out"):
            found[name].append(state["findings_groups"].filter(**keys)[name].item())
        for row in state["findings_group_rules"].filter(**keys, measure="psc").to_dicts():
            assert row["undecided"] == 0
            for name in ("optimal", "failures") if row["rule"] in ("result", "sntv") else ():
                found[f"{row['rule']}_{name}"].append(row[name])
    assert found == expected
    declared = state["findings_group_rules"].filter(collection="nsw", rule="result")
    assert declared["failures"].sum() == 0
    unknown = state["findings_nsw"].filter(pl.col("share_above_the_line").is_null())
    assert unknown["election_id"].str.starts_with("nsw_2012").all()
    assert unknown.height == 148 if is_whole(state) else unknown.height > 0


def test_the_page_gives_them_too(state, expected):
    page = nsw_view(Directory(state)).findings
    voters = state["elections"].filter(collection="nsw")["voters"].sum()
    assert page.totals.voters == (VOTERS if is_whole(state) else voters)
    shown = [[cell.text for cell in row.cells[-2:]] for row in page.main.rows]
    assert shown == [[str(count or "none") for count in row] for row in expected.values()]
    assert ("60 of 325 elections with 5–15 seats" in page.sntv) == is_whole(state)
    assert bool(page.partial) != is_whole(state)


def test_each_of_the_papers_conclusions_passes_our_test_of_it_in_scotland(public):
    home = scotland(Directory(public))
    assert [one.claim for one in CONCLUSIONS if not one.read(home).holds] == []
