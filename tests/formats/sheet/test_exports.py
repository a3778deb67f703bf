import contextlib
import csv
import io
import json
import random

import pytest
import xlsxwriter

from seatgauge import InputError
from seatgauge.election import Irregularities
from tests.formats.sheet.exports import BALLOTS, EXPORTS, MARKS, OVALS
from tests.formats.sheet.helpers import firsts, notes, read
from tests.formats.writers import by_name, names


def saved(text, separator=",", above=()):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([*above, *csv.reader(text.splitlines())])
    return stream.getvalue().encode()


def as_workbook(text):
    stream = io.BytesIO()
    options = {"strings_to_numbers": True, "strings_to_formulas": False, "in_memory": True}
    with xlsxwriter.Workbook(stream, options) as book:
        book.add_worksheet().write(0, 0, "About this file")
        sheet = book.add_worksheet()
        for number, row in enumerate(csv.reader(text.splitlines())):
            for column, cell in enumerate(row):
                (sheet.write_string if cell.startswith("{") else sheet.write)(number, column, cell)
    return stream.getvalue()


SAVED = {
    "as exported": lambda text: text,
    "semicolons": lambda text: saved(text, ";"),
    "tabs in UTF-16": lambda text: saved(text, "\t").decode().encode("utf-16"),
    "a title": lambda text: saved(text, above=[["Our election"], []]),
    "a workbook": as_workbook,
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("tool", EXPORTS)
def test_each_export_gives_the_same_ballots(tool, way):
    found = read(SAVED[way](EXPORTS[tool]))
    assert (by_name(found), names(found)) == (BALLOTS, ["Ash", "Elm", "Oak"])


@pytest.mark.parametrize("tool", ["google", "qualtrics", "surveymonkey", "nextcloud", "civs"])
def test_columns_names_candidates_in_an_export(tool):
    assert firsts(read(EXPORTS[tool], columns=("Ash", "Elm"))) == {"Ash": 2, "Elm": 1}


@pytest.mark.parametrize("tool", ["clear ballot", "dominion"])
def test_a_cast_vote_record_gives_its_contest_and_seats(tool):
    found = read(EXPORTS[tool], seats=None)
    assert (found.seats, found.title[-4:]) == (2, "rees")


def test_dominion_records_without_the_contest_are_not_blank_ballots():
    more = ["4,Mail,1", "5,Mail,1" + ",0" * 9, "6,Mail,1" + ",*" * 9, "7,Mail,1,1,1" + ",0" * 7]
    found = read("\n".join([EXPORTS["dominion"], *more]))
    assert found.irregularities == Irregularities(overvote=1, blank=2, invalid=1)
    assert "1 record without this contest" in notes(found)
    assert [candidate.party for candidate in found.candidates] == ["GRN", "", ""]
    with pytest.raises(InputError, match=r"line 8: '14' under 'Ash\(1\)' is not 1 or 0"):
        read(EXPORTS["dominion"] + "\nConsolidated,Mail,1,14")


TWO_CONTESTS = {
    "google": "Timestamp,Mayor [Ash],Mayor [Elm],Clerk [Oak],Clerk [Yew] / t,1,2,2,1",
    "plain": "Mayor rank 1,Mayor rank 2,Clerk rank 1,Clerk rank 2 / Ash,Elm,Yew,Oak",
    "microsoft": "ID,Start time,Completion time,Mayor,Clerk / 1,t,t,Ash;Elm;,Yew;Oak;",
    "qualtrics": "StartDate,Q1_1,Q1_2,Q2_1,Q2_2 / "
    "Start Date,Mayor - Ash,Mayor - Elm,Clerk - Oak,Clerk - Yew / t,1,2,2,1",
    "surveymonkey": "Respondent ID,Mayor,,Clerk / ,Ash,Elm,Oak,Yew / 7,1,2,2,1",
    "bettervoting": "ballot_id,precinct,Mayor!!Ash,Mayor!!Elm,Clerk!!Oak,Clerk!!Yew,"
    "overvote_rank,has_duplicate_rank / b,,1,2,2,1,,FALSE",
    "clear ballot": ",".join(
        f"Choice_1_1:{office}:{rank}:Vote For 1:{name}:NON"
        for office, two in (("Mayor", ("Ash", "Elm")), ("Clerk", ("Oak", "Yew")))
        for rank in (1, 2)
        for name in two
    )
    + " / 1,0,0,1,0,1,1,0",
    "dominion": "Vote,5.2 / ,Mayor,Mayor,Mayor,Mayor,Clerk,Clerk,Clerk,Clerk / "
    ",Ash(1),Elm(1),Ash(2),Elm(2),Oak(1),Yew(1),Oak(2),Yew(2) / CvrNumber / 1,1,0,0,1,0,1,1,0",
}


@pytest.mark.parametrize("tool", TWO_CONTESTS)
def test_several_contests_ask_for_one(tool):
    with pytest.raises(InputError, match=r"(?i)2 contests; give --contest .*mayor.*clerk"):
        read(TWO_CONTESTS[tool])
    assert by_name(read(TWO_CONTESTS[tool], contest="Mayor")) == [(1, ["Ash", "Elm"])]
    assert by_name(read(TWO_CONTESTS[tool], contest="clerk")) == [(1, ["Yew", "Oak"])]


def test_two_contests_under_one_row_of_ovals_are_refused():
    header = [f"{name}({rank})" for rank, name in OVALS]
    header += [heading.replace("(", " Jr(") for heading in header]
    with pytest.raises(InputError, match=r"more than one contest.*--columns"):
        read(" / ".join([",".join(header), *(f"{marks},{marks}" for marks in MARKS)]))


def test_qualtrics_previews_are_not_votes_and_its_code_is_no_rank():
    found = read(EXPORTS["qualtrics"] + "\nt,1,1,3,2,1\nt,0,0,-99,-99,1")
    assert (firsts(found), found.irregularities.invalid) == ({"Ash": 2, "Elm": 1, "Oak": 1}, 1)
    assert all(words in notes(found) for words in ("'-99'", "not finished", "under 'Status'"))


def test_a_bettervoting_ballot_ends_at_its_overvote():
    found = read(EXPORTS["bettervoting"].replace("\n", ",Seen\n") + "\nb4,,3,0,1,2,FALSE")
    assert (by_name(found)[1], found.irregularities.overvote) == ((1, ["Oak"]), 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ID,Start time,Completion time,Trees / 1,t,t,Ash;Elm; / 2,t,t,Oak;", "may be ticks"),
        ("Respondent ID,Tick / ,A,B,C / 1,1,2 / 2,,2,3 / 3,1,,3 / 4,1,2,3 / 5,,,3", "tick"),
        ("ballot_id,precinct,R!!Ash,R!!Elm / a,,5,3 / b,,0,5 / c,,4,4", "scores"),
        ("VoteKit ScoreProfile / Candidates / (Ash:A)", "scores, not rankings"),
        (EXPORTS["votekit"].replace("{'1'},{'2'},{'0'}", "{'7'},,"), "line 12: .* not a set"),
        ("Choice_1_1:Fees:1:Vote For 1:Yes:NON / 1", "no ranked contest"),
    ],
)
def test_an_export_that_holds_no_ranking_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_each_question_of_a_real_microsoft_form_can_be_read(shared):
    data = (shared / "samples/spreadsheet/microsoft_forms.xlsx").read_bytes()
    assert firsts(read(data)) == {"Option 2": 1, "Option 1": 0, "Option 3": 1}
    found = read(data, layout="ranks", columns=("choice 3",))
    assert firsts(found) == {"candidate 3-3": 1, "candidate 3-1": 1, "candidate 3-2": 0}


def test_clear_ballot_agrees_with_rctab(shared):
    stem = shared / "samples/cast_vote_records/clear_ballot_kansas_primary"
    report = json.loads(stem.with_name(f"{stem.name}_expected_detailed_report.json").read_text())
    tally = {name: int(votes) for name, votes in report["results"][0]["tally"].items()}
    assert tally.pop("Undeclared Write-ins") == 0
    assert firsts(read(stem.with_suffix(".cvr.csv").read_bytes())) == tally


PIECES = [*'0 1 2 -1 1.5 99999999999999999999 , ; " ( ) [ ] { } : = & !! #REF! ² Total'.split()]
PIECES += ["\n", " ", "", " - ", "9" * 5000]


@pytest.mark.parametrize("tool", EXPORTS)
def test_a_mutated_export_gives_an_election_or_our_own_error(tool):
    draw, read_ones = random.Random(tool), 0
    for _ in range(200):
        text = EXPORTS[tool]
        for _ in range(draw.randint(1, 3)):
            start = draw.randrange(len(text) + 1)
            text = text[:start] + draw.choice(PIECES) + text[start + draw.choice([0, 1, 4, 30]) :]
        with contextlib.suppress(InputError):
            found = read(text)
            assert 0 < found.rankings.max() <= len(found.candidates)
            read_ones += 1
    assert 0 < read_ones < 200
