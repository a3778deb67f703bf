"""The findings on New South Wales, in a build that holds all of it."""

import pytest

import seatgauge
from seatgauge.site.findings.groups import scotland
from seatgauge.site.findings.nsw.conclusions import CONCLUSIONS
from seatgauge.site.findings.nsw.view import nsw_view
from seatgauge.site.shared.directory import Directory
from tests.builds import built_once
from tests.findings.nsw import EXPECTED


@pytest.fixture(scope="module")
def state(request, public, tmp_path_factory):
    """The build under test if it holds the whole state; otherwise one made from the mirror."""
    if public["elections"].filter(collection="nsw").height == sum(EXPECTED["elections"]):
        return public
    if request.config.getoption("--public"):
        pytest.skip("needs all of New South Wales: set SEATGAUGE_REAL_OUTPUT to a default build")
    mirror = request.getfixturevalue("shared") / "mirror"
    chosen = "--collection", "scotland", "--collection", "nsw"
    out = built_once(tmp_path_factory, "nsw", "build", *chosen, "--no-site", "--mirror", mirror)
    return dict(seatgauge.open_bundle(out / "bundle"))


def test_every_optimum_is_proven_and_every_value_exact(state):
    assert set(state["optima"]["status"]) == {"optimal"}
    assert state["bounded_values"].is_empty()


def test_the_tables_give_the_independent_figures(state):
    found = {name: [] for name in EXPECTED}
    for size in ("small", "large"):
        keys = {"collection": "nsw", "seats": size, "above_the_line": "all"}
        for name in ("elections", "psc_rules_out"):
            found[name].append(state["findings_groups"].filter(**keys)[name].item())
        for row in state["findings_group_rules"].filter(**keys, measure="psc").to_dicts():
            assert row["undecided"] == 0
            for name in ("optimal", "failures") if row["rule"] in ("result", "sntv") else ():
                found[f"{row['rule']}_{name}"].append(row[name])
    assert found == EXPECTED
    declared = state["findings_group_rules"].filter(collection="nsw", rule="result")
    assert declared["failures"].sum() == 0
    assert state["findings_nsw"]["share_above_the_line"].null_count() == 148


def test_the_page_gives_them_too(state):
    page = nsw_view(Directory(state)).findings
    assert page.totals.voters == 13_947_329
    shown = [[cell.text for cell in row.cells[-2:]] for row in page.main.rows]
    assert shown == [[str(count or "none") for count in row] for row in EXPECTED.values()]
    assert "60 of 325 elections with 5–15 seats" in page.sntv
    assert not page.partial


def test_each_of_the_papers_conclusions_passes_our_test_of_it_in_scotland(public):
    home = scotland(Directory(public))
    assert [one.claim for one in CONCLUSIONS if not one.read(home).holds] == []
