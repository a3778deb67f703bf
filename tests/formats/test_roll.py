"""One person is one candidate."""

import subprocess
import sys

import pytest

from seatgauge import InputError, from_rankings
from seatgauge.formats import advice, read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.advice import advised, pasted
from tests.formats.sheet.helpers import firsts, notes, read


def sheet(*rows):
    quoted = (",".join('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)
    return "\n".join(["Rank 1,Rank 2", *quoted, ""]).encode()


def apart(one, other):
    return sheet([one, "Oak"], [one, "Oak"], ["Oak", one], [other, "Oak"], ["Oak", other])


@pytest.mark.parametrize(
    "other",
    [
        "Ann B Ash",
        "AnnB.Ash",
        "**Ann B. Ash**",
        "_Ann B. Ash_",
        "<b>Ann B. Ash</b>",
        "Ann-B. Ash;",
        "Ａｎｎ B. Ash",
    ]
    + [f"Ann B. Ash {own}" for own in ("(41)", "[41]", "#41")],
)
def test_spellings_are_merged_with_a_note(other):
    found = read(apart("Ann B. Ash", other))
    assert firsts(found) == {"Ann B. Ash": 3, "Oak": 2}
    [piece] = advised(notes(found))
    kept = read_bytes(apart("Ann B. Ash", other), "x.csv", pasted(ReadOptions(1), piece))
    assert len(kept.candidates) == 3


@pytest.mark.parametrize(
    ("one", "other"),
    [("C", "C++"), ("Plan 1.5", "Plan 15"), ("Option 1", "Option 2"), ("Plan A", "Plan B")],
)
def test_names_that_differ_are_left_alone(one, other):
    found = read(apart(one, other))
    assert (len(found.candidates), found.notes) == (3, ())


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ann Birch", "Ann Brich"),
        ("Zoë O'Neil", "Zoe O'Neil"),
        ("Ann B. Ash", "Ann Ash"),
        ("Ann Ash", "Ash, Ann"),
        ("Ann Ash", "A. Ash"),
        ("Write-in", "UWI"),
        ("Smith (1)", "Smith (2)"),
    ],
)
def test_near_names_get_the_alias_that_joins_them(one, other):
    found = read(apart(one, other))
    [piece] = advised(notes(found))
    assert len(found.candidates) == 3
    joined = read_bytes(apart(one, other), "x.csv", pasted(ReadOptions(1), piece))
    assert firsts(joined) == {one: 3, "Oak": 2}


@pytest.mark.parametrize(
    "other", ["A*", "A**", "A'", "A’", "A′", "A-", "A!", "A_", "A~", 'A"', "*A"]
)
def test_a_lone_sign_is_part_of_a_name(other):
    rankings = [["A"], [other], [other], [f"**{other}**" if other[0] == "A" else other], ["_A_"]]
    for found in from_rankings(rankings, 1), read(sheet(*rankings)):
        assert firsts(found) == {"A": 2, other: 3}


def test_a_ballot_that_ranks_both_keeps_them_apart():
    for other in "J Ash", "J. Ash (7)":
        assert len(read(sheet(["J. Ash", other], [other, "Oak"], ["Oak"])).candidates) == 3
    assert read(sheet(["Ann Birch", "Ann Brich"], ["Ann Brich", "Ann Birch"])).notes == ()


def test_but_not_where_the_id_comes_with_the_column():
    rows = [["Ash (1)", "Ash"], ["Ash (1)", "Elm"], ["Elm (2)", "Ash"], ["Elm (2)", "Oak"]] * 3
    found = read(sheet(*rows, ["Oak (3)", "Elm"]))
    assert firsts(found) == {"Ash": 6, "Elm": 6, "Oak": 1}
    assert found.irregularities.repeated_name == 3


def test_a_file_that_numbers_its_candidates_keeps_them_and_gets_a_warning():
    found = read_bytes(b'2 1\n3 1 0\n2 2 0\n0\n"J. Ash"\n"J Ash"\n"T"', "x.blt")
    assert found.first_preferences == (3, 2)
    assert advised(notes(found)) == ["--alias 'J Ash=J. Ash'"]
    assert len(from_rankings([["J. Ash"], ["J Ash"]], 1).candidates) == 1
    assert len(from_rankings([[1], [2]], 1, candidates=["J. Ash", "J Ash"]).candidates) == 2


@pytest.mark.parametrize(
    "word", ["Abstain", "ABSTENTION", "I abstain", "(abstained)", "Blank vote"]
)
def test_an_abstention_is_a_blank_in_any_format(word):
    files = {
        "a.csv": sheet(["Ash", word], [word, word], ["Elm", "Ash"]),
        "b.csv": f"Ash,{word},Elm\n1,2,\n,1,\n2,,1\n".encode(),
        "c.blt": f'3 1\n1 1 2 0\n1 2 0\n1 3 1 0\n0\n"Ash"\n"{word}"\n"Elm"\n"T"'.encode(),
    }
    for name, data in files.items():
        found = read_bytes(data, name, ReadOptions(1))
        assert (firsts(found), found.set_aside) == ({"Ash": 1, "Elm": 1}, (("blank", 1),))
        [piece] = advised(notes(found))
        assert firsts(read_bytes(data, name, pasted(ReadOptions(1), piece)))[word] == 1


@pytest.mark.parametrize("word", ["None of the above", "Re-open nominations", "RON"])
def test_a_vote_against_all_is_a_candidate_even_where_it_pads_ballots(word):
    rows = f"Ash,{word},{word} / Elm,Ash,{word} / Oak,{word},{word}"
    assert word in firsts(read(f"Rank 1,Rank 2,Rank 3 / {rows}"))


@pytest.mark.parametrize("name", ["Jo | Chair", "Lee; Jo", "Andr&eacute;", "Jo|Chair"])
def test_a_separator_that_always_comes_in_one_cell_is_part_of_a_name(name):
    data = sheet([name, "Al | Chair"], ["Al | Chair", name], ["Oak", name])
    assert firsts(read(data)) == firsts(read(data, keep_names=(name,)))
    assert firsts(read(data)) == {name: 1, "Al | Chair": 1, "Oak": 1}


def test_aliases_chain_in_any_order_and_a_name_may_hold_the_sign():
    rankings = [["a"], ["b"], ["E=mc2"], ["leer", "b"]]
    found = from_rankings(rankings, 1, alias=["x=Ash", "a=x", "E=mc2=b", "leer=skipped"])
    assert firsts(found) == {"Ash": 1, "b": 3}


def test_a_withdrawal_by_part_of_a_name_or_by_number():
    rankings = [["Ash, Jo", "Elm, Jo"], ["Oak", "Ash, Jo"]]
    assert from_rankings(rankings, 1, withdraw=["ash", "3"]).standing == (2,)
    with pytest.raises(InputError, match="'Jo' could be"):
        from_rankings(rankings, 1, withdraw="Jo")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
@pytest.mark.parametrize("name", ["O'Neil", "$5 'fee'!", 'a "b", c', "a\\b `c`", "-x;" * 40])
def test_advice_passes_whole_through_a_shell(name):
    echo = subprocess.check_output(
        ["sh", "-c", f"printf '%s\\n' {advice.candidate(name)}"], text=True
    )
    assert echo.splitlines() == ["--candidate", name]
    assert pasted(ReadOptions(), advice.columns([name, "b"])).columns == (name, "b")
