"""The page and the report of ballots with ties: kept, and cut."""

import json

import pytest
from playwright.sync_api import expect

import seatgauge
from seatgauge.wording import alpha
from tests import definitions
from tests.builds import built_once
from tests.helpers import run

BLT = """5 2
10 1=2=3 4 0
7 4 1=5 0
5 5 4 0
3 2 3 0
2 3=4 0
1 1=2=3=4=5 0
0
"Ash" "Wood"
"Elm" "Wood"
"Oak" "Wood"
"Rye" "Field"
"Oat" "Field"
"Crops"
"""
CUT = "19 of 28 ballots (67.9%) lost preferences"


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ties")
    for name in ("kept", "cut"):
        (folder / f"{name}.blt").write_text(BLT)
    table = "file,council,year,ward,overvote\nkept,Fen,2027,Kept,equal\ncut,Fen,2027,Cut,\n"
    (folder / "elections.csv").write_text(table)
    return folder / "kept.blt"


@pytest.fixture(scope="module")
def output(tmp_path_factory, file):
    return built_once(tmp_path_factory, "ties", "build", file.parent)


def test_the_tables_have_shared_votes_and_no_count(output):
    bundle = seatgauge.open_bundle(output / "bundle")
    facts = bundle["elections"].select("election_id", "tied_ballots", "cut_at_tie_ballots")
    assert sorted(facts.rows()) == [("cut", 0, 19), ("kept", 19, 0)]
    kept = {name: bundle[name] for name in bundle if "election_id" in bundle[name].columns}
    kept = {name: frame.filter(election_id="kept") for name, frame in kept.items()}
    shared = kept["candidates"]["shared_first_preferences"].to_list()
    assert shared == pytest.approx([10 / 3, 19 / 3, 13 / 3, 8, 5])
    assert kept["candidates"]["first_preferences"].to_list() == [4, 6, 4, 8, 5]
    assert kept["election_party_results"]["vote_share"].to_list() == pytest.approx(
        [14 / 27, 13 / 27]
    )
    assert kept["election_representation"]["first_choice_won"].item() == pytest.approx(43 / 81)
    assert kept["outcomes"]["ballots"].to_list() == ["cast"] * 5
    assert not any(len(kept[name]) for name in ("stages", "stand_ins", "margins", "resampling"))


def test_the_page_says_what_it_lacks_and_scores_any_pick(visit, output, file):
    page = visit(output, "elections/kept/?committee=1-3#pick")
    expect(page.locator(".system")).to_contain_text("no stages, margins, redraws or completed")
    expect(page.locator("#count + *")).to_contain_text("shares its vote equally")
    expect(page.locator("#count + *")).to_contain_text("6.33")
    assert page.locator("#close, #follow, #completed, .notice").count() == 0
    for link in page.eval_on_selector_all("article a[href^='#']", "all => all.map(a => a.hash)"):
        assert page.locator(link).count() == 1
    case = seatgauge.read_election(file, overvote="equal")
    for key, plain in definitions.EXACT.items():
        expect(page.locator(f"tr[data-measure={key}]")).to_contain_text(alpha(plain(case, (1, 3))))


def test_a_page_of_cut_ballots_says_so_beside_the_verdict(visit, output):
    notice = visit(output, "elections/cut/", drawn=False).locator(".opening .notice")
    expect(notice).to_be_visible()
    expect(notice).to_contain_text(CUT)
    expect(notice.locator("code")).to_have_text("--overvote equal")


def test_the_report_gives_the_option_and_the_option_works(file):
    before, _, _ = run("analyse", file).stdout.partition("Winners by rule")
    assert CUT in before
    kept = run("analyse", file, *before.split()[-2:], "--json").stdout
    assert "lost preferences" not in kept
    assert json.loads(kept)["voters"] == 27
    refusal = run("analyse", file, "--overvote", "equal", "--rules", "nsw", code=2).stderr
    assert "kept.blt: a count by --rules nsw needs one candidate at each rank" in refusal


def test_python_refuses_what_needs_strict_ballots(file):
    case = seatgauge.read_election(file, overvote="equal")
    for function in (seatgauge.count, seatgauge.complete):
        with pytest.raises(seatgauge.InputError, match="needs one candidate at each rank"):
            function(case)
    assert "coalitions" in seatgauge.analyse(case).charts()
    assert CUT in seatgauge.analyse(seatgauge.read_election(file))._repr_html_()
