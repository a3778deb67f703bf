"""Ordinary files that a release misread or refused, each with its right reading."""

import json
import shlex

import pytest

from seatgauge import InputError, read_election
from seatgauge.sources.collections import load_collection
from tests.formats.advice import advised
from tests.formats.sheet.helpers import firsts, notes
from tests.helpers import ballots_digest, run

BASE = {"Ash": 6, "Birch": 2, "Cedar": 4, "Elm": 4}
COUNTIES = ["two_counties/north.csv", "two_counties/south.csv"]
MAINE = ["maine/RepCD2-8final.xlsx", "maine/UOCAVA2CVRRepCD2.xlsx"]


@pytest.fixture
def read(shared):
    def read(names, seats=2, **options):
        names = [names] if isinstance(names, str) else names
        return read_election([shared / "faults" / name for name in names], seats, **options)

    return read


@pytest.mark.parametrize(
    ("name", "options", "expected", "records"),
    [
        ("dominion_invalid_contest", {}, {"Ash": 4, "Birch": 2, "Cedar": 1}, 11),
        ("hart_drive", {}, BASE, 16),
        ("ess_writein_pictures.xlsx", {}, BASE | {"Write-in": 4}, 20),
        ("jotform.csv", {"layout": "ranks", "columns": ["Order the candidates"]}, BASE, 16),
        ("long_simple.csv", {}, BASE, 16),
        ("nsw_long.txt", {}, BASE, 16),
        ("act_long.txt", {}, [6, 2, 4, 4], 16),
        ("lime_unsubmitted.csv", {}, BASE, 19),
        ("delegates.csv", {"count_column": "Members represented"}, [97, 39, 72, 50], 258),
        ("loomio_quote.blt", {}, {"Ash": 6, 'Bo "Bee" Birch': 2, "Cedar": 4, "Elm": 4}, 16),
        ("qualtrics_two_questions.csv", {"contest": "Board"}, dict.fromkeys(BASE, 3), 12),
        ("preflib_old_zero_based.soi", {}, {"Ash": 4, "Birch": 2, "Cedar": 3}, 9),
        (COUNTIES, {}, BASE, 16),
        ("uwi_two_labels.csv", {"alias": {"udwi": "uwi"}}, BASE | {"uwi": 8}, 24),
        ("numbered_names.xlsx", {}, {"Ash (4101)": 7, "Birch": 6, "Cedar": 3}, 16),
        ("spelling.csv", {}, {"Ann B. Ash": 7, "Bo Birch": 5}, 12),
        ("punctuated_names.csv", {}, [6, 2, 4, 4, 0], 16),
        ("abstain.csv", {}, BASE, 21),
        ("abstain.csv", {"keep_names": "Abstain"}, BASE | {"Abstain": 5}, 21),
        ("markdown_fence.csv", {}, {"Ann Ash": 3, "Bo Birch": 2, "Cy Cedar": 1}, 6),
        ("highest_first.csv", {"highest_first": True}, BASE, 16),
        ("zero_for_skip.blt", {}, BASE, 16),
        ("choice_1_of_5.xlsx", {"contest": "Mayor"}, [6, 2, 4, 4], 16),
        ("overvote_newline.csv", {}, BASE | {"Cedar": 5}, 20),
        (MAINE, {"max_skips": 1}, [2564, 3115, 301, 124], 6248),
    ],
)
def test_the_right_reading(read, name, options, expected, records):
    found = read(name, **options)
    assert (firsts(found) if type(expected) is dict else [*found.first_preferences]) == expected
    assert found.records == records


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("colon_counts.csv", "line 2: '5:1' seems to start with a count"),
        ("approval.abif", "every score is 1"),
        ("delegates.csv", "Give --count-column 'Members represented'"),
        ("no_header.csv", "there is no header.* Add a first row"),
        ("jotform.csv", "give --layout ranks --columns 'Order the candidates'"),
        ("uncontested/2_south.dat", "uncontested.*Di ELM, Ed OAK"),
    ],
)
def test_the_right_refusal(read, name, cause):
    with pytest.raises(InputError, match=cause):
        read(name)


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("lime_unsubmitted.csv", "never submitted: 3 ballots"),
        ("abstain.csv", "give --candidate 'Abstain'"),
        ("spelling.csv", "one candidate: 'Ann B. Ash', 'Ann B Ash'"),
    ],
)
def test_the_note(read, name, note):
    assert note in notes(read(name))


@pytest.mark.parametrize(
    ("names", "options", "winner"),
    [
        (["numbered_names.xlsx"], [], "Birch"),
        (["spelling.csv"], [], "Ann B. Ash"),
        (MAINE, ["--max-skips", 1], "DEM Golden, Jared F."),
    ],
)
def test_the_right_winner(shared, names, options, winner):
    done = run("analyse", *names, "--seats", 1, "--json", *options, cwd=shared / "faults")
    report = json.loads(done.stdout)
    [number] = report["rules"]["scottish_stv"]["committee"]
    assert report["candidates"][number - 1]["name"] == winner
    assert report["records"] == report["voters"] + sum(report["set_aside"].values())


def test_the_advised_alias_joins_the_write_ins(shared, read):
    [piece] = advised(notes(read("uwi_two_labels.csv")))
    path = shared / "faults/uwi_two_labels.csv"
    report = run("analyse", path, "--seats", 2, *shlex.split(piece)).stdout
    assert "24 ballots, 5 candidates" in report
    assert "24 records = 24 ballots counted + 0 set aside." in report


def test_glasgows_workbook_is_the_collections_ward(shared, entries):
    [path] = (shared / "faults").glob("PreferenceProfile_Report_*.xlsx")
    found = read_election(path)
    assert ballots_digest(found) == ballots_digest(entries["glasgow_2017_ward2"].election)
    assert (found.candidates[4].name, found.candidates[4].party) == ("Fay GRAHAM", "LAB")


def test_the_commissions_file_is_the_collections_senate_count(shared, read):
    public = load_collection("senate", only="senate_2019_nt", mirror=shared / "mirror")
    found = read("aec-senate-formalpreferences-24310-NT.csv.gz")
    assert ballots_digest(found) == ballots_digest(public["senate_2019_nt"])


TREES = {"Ash": 3, "Elm": 2, "Oak": 1}
OVERVOTED = "overvoted before any choice"


@pytest.mark.parametrize(
    ("name", "expected", "aside", "note"),
    [
        ("marks/dollar_overvote.csv", TREES | {"$WRITE_IN": 0}, {OVERVOTED: 2}, "an overvote"),
        (
            "marks/skipped_ranking.csv",
            {"Ash": 3, "Elm": 3, "Oak": 2},
            {"blank": 2},
            "a skipped rank",
        ),
        ("marks/spoilt.csv", TREES, {"marked invalid": 4}, "--candidate 'Spoilt'"),
        ("marks/over_votes.csv", TREES, {OVERVOTED: 1}, "an overvote"),
        ("marks/dotted_headings_numbers.csv", {"1": 1, "2": 3, "3": 1}, {}, "candidates' numbers"),
        ("marks/dotted_headings_names.csv", {"Elm": 2, "Oak": 0, "Ash": 1}, {}, ""),
        ("marks/code_99.csv", TREES | {"Yew": 4}, {}, "'99' was read as no rank"),
        ("marks/slash_comment.blt", {"Ash": 4, "Elm": 3, "Oak": 2}, {}, ""),
        ("marks/bracketed_ties.blt", {"Ash": 3, "Elm": 0, "Oak": 4, "Yew": 0}, {OVERVOTED: 2}, ""),
        ("marks/name_comma_party.blt", {"Red ASH": 4, "Old ELM": 3, "Big OAK": 2}, {}, "party"),
        ("marks/same_voter_thrice.csv", {"Ash": 3, "Elm": 2, "Oak": 0}, {}, "is on 3 rows"),
        (
            "marks/nist_write_in_without_selection.json",
            {"Ash": 2, "Birch": 1, "Write-in": 0},
            {},
            "",
        ),
        (
            "marks/nsw_unnamed_candidate.txt",
            {"ASH Ann": 8, "CEDAR Cy": 1, "ELM Ed": 0},
            {},
            "number 2 of the draw order, in group A",
        ),
        ("options/star.csv", {"A*": 2, "A": 2, "B": 3}, {}, ""),
    ],
)
def test_the_right_reading_of_marks(read, name, expected, aside, note):
    found = read(name, 1)
    assert (firsts(found), dict(found.set_aside)) == (expected, aside)
    assert note in notes(found)
    assert "@" not in notes(found)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        (
            "marks/multiplier_before.csv",
            {"layout": "ranks", "columns": "Ranking"},
            "line 5: .* count",
        ),
        (
            "marks/multiplier_after.csv",
            {"layout": "ranks", "columns": "Ranking"},
            "line 2: .* count",
        ),
        ("marks/all_abstain.csv", {}, "no ballot ranks anyone"),
        ("marks/comma_in_heading.csv", {}, "the header is longer than every row"),
        (
            "marks/comma_in_heading.csv",
            {"keep_names": "Oak"},
            "the header is longer than every row",
        ),
        ("options/withdraw_number.blt", {"alias": {"Ash": "Birch", "Birch": "Ash"}}, "and back"),
    ],
)
def test_the_right_refusal_of_marks(read, name, options, cause):
    with pytest.raises(InputError, match=cause):
        read(name, 1, **options)


def test_minneapolis_passes_over_an_overvote(read):
    found = read("laws/overvote_minneapolis.csv", 1, rules="minneapolis")
    assert firsts(found) == {"Birch": 6, "Ash": 4}
