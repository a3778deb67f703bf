"""What assumed rules gave is never stated as fact, and each law's ties are followed and told."""

import json
import re

import pytest

import seatgauge
from seatgauge.pipeline.tables import tables_of
from seatgauge.site.election.page import files
from seatgauge.site.election.rows import election_rows
from seatgauge.site.shared.directory import Directory
from seatgauge.sources.records import Entry
from tests.counting import under
from tests.helpers import election, run

APART = election(4, 2, (30, [1]), (30, [1, 3]), (21, [2]), (10, [3]), (8, [4, 2]))
CLEAR = election(3, 1, (9, [1]), (5, [2]), (3, [3, 1]))


def built(ballots, **facts):
    directory = Directory(tables_of(Entry("e", ballots, "E", "e.blt", **facts)))
    [rows] = election_rows(directory, ["e"])
    page = files(rows, directory.context)["elections/e/index.md"]
    return directory.tables, " ".join(re.sub("<[^>]+>", "", page).split())


def fault(shared, name, rules=None):
    return seatgauge.read_election(shared / "faults" / name, rules=rules)


@pytest.mark.parametrize("declared", [None, (1,), (2,)])
def test_without_rules_the_count_stands_in_and_claims_no_margin(declared):
    tables, page = built(CLEAR, declared=declared)
    assert page.index("The counting rules were not given") < page.index("{: #result }")
    assert ("but not the declared winners" in page) == (declared == (2,))
    assert not re.search("would have been enough|confirmed by|redrew|the rule really used", page)
    assert all(rows.is_empty() for name, rows in tables.items() if name.startswith("official_"))
    assert tables["margins"].height == (declared != (2,))
    assert tables["stand_in_stages"].equals(tables["stages"])


def test_where_the_rules_differ_the_advice_gives_those_winners():
    camps = re.findall(r"(C\d) wins by (.*?)\.", built(APART)[1])
    assert {name for name, _ in camps} == {"C2", "C3"}
    for name, options in camps:
        for rules in re.findall(r"--rules ([\w-]+)", options):
            assert seatgauge.count(APART, rules).winners == (1, int(name[1]))


def test_a_public_election_names_only_the_rules_that_differ_from_most():
    page = built(APART, rules_note="Its rules are lost.")[1]
    assert re.search(r"disagree: C\d wins by .*ERS97.* C\d wins by the other \w+\.", page)
    assert "--rules" not in page


def test_the_report_says_so_first_but_not_of_a_scottish_councils_file(shared):
    said = run("analyse", shared / "samples/societies/maplibre_2025.txt").stdout
    assert said.startswith("The counting rules were not given")
    assert "Frank Elsinga (2) wins by" in said
    assert "--rules meek" in said
    councils = next((shared / "samples/blt").glob("PreferenceProfile_*"))
    assert "not given" not in run("analyse", councils).stdout


@pytest.mark.parametrize(
    ("name", "rules", "winners"),
    [
        ("senate_last_two_recorded.stv", "senate", {"Ash", "Birch"}),
        ("minneapolis_write_ins_win.blt", "minneapolis", {"Ash", "Birch"}),
        ("scottish_recorded_lot.stv", "scottish", {"Birch"}),
    ],
)
def test_the_laws_are_followed_in_the_count_and_the_result(shared, name, rules, winners):
    ballots = fault(shared, f"laws/{name}", rules)
    elected = seatgauge.count(ballots).winners
    assert {ballots.candidates[one - 1].name for one in elected} == winners
    result = Directory(built(ballots)[0]).elections["e"].committee
    assert result == " ".join(map(str, elected))


def test_a_stand_in_tells_its_ties(shared):
    page = built(fault(shared, "laws/countback_untold.blt"))[1]
    assert "Oak is joint last, with 3 votes" in page
    assert "A tie between Elm and Oak was settled by the latest stage" in page


def test_a_lot_sets_tie_broken_and_says_between_whom(shared):
    path = shared / "faults/options/all_tied.blt"
    count = json.loads(run("analyse", path, "--rules", "senate", "--json").stdout)["count"]
    assert count["score"]["tie_broken"]
    assert all(stage["ties"].keys() == stage["tied"].keys() for stage in count["stages"])
    assert any(stage["tied"] for stage in count["stages"])


@pytest.mark.parametrize("rules", ["scottish", "senate", "meek", "ers97", "nsw-2012"])
def test_what_a_lot_decided_is_neither_firm_nor_put_down_to_drawn_papers(rules):
    page = built(under(rules, election(2, 1, (5, [1]), (5, [2]))))[1]
    opening = page[: page.index("{: #count }")]
    assert re.search("in place of a lot, decided the result|A tie went to a lot", opening)
    assert not re.search("redrew|surplus papers", opening)


def test_a_small_count_is_never_called_too_large(shared):
    page = built(fault(shared, "options/too_large_41_ballots.blt", "minneapolis"))[1]
    assert "too large" not in page
    assert re.search("We found no change|would have been enough", page)
