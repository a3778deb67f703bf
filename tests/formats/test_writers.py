"""write_election and `seatgauge convert`."""

import csv
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seatgauge import (
    Candidate,
    InputError,
    from_profile,
    from_rankings,
    read_election,
    write_election,
)
from seatgauge.election import fingerprint
from seatgauge.formats import non_names
from seatgauge.formats.text import clean
from tests.formats.writers import by_name
from tests.helpers import random_election, run

HOSTILE = [
    *"None over 0 1 007 -2 =1+1 '=A1 @SUM(A1) +44 # /* */ (x) , ; | ' \\ {1,2} <b>".split(),
    *("王", "Zoë"),
    *("Ash, Jr", "Ash (Tree Party)", "Candidate 1", "2 1 0", "'t Hart", "A = B", "\u201cAsh\u201d"),
    *('"', '""', '"Ash"', 'Red "Rusty" Oak', 'a",b', "# NUMBER VOTERS: 3", "a;b;c;d;e;f;g;h"),
]
TEXTS = (
    st.lists(st.sampled_from(HOSTILE) | st.text(max_size=6), min_size=1, max_size=2)
    .map(lambda parts: clean(" ".join(parts)))
    .filter(lambda text: text and non_names.meaning(text) is None)
)
WITHDRAWN = '3 2\n-2\n5 3 2 1 0\n4 1 0\n0\n"Ash" "Red"\n"Elm" ""\n"Oak" "Blue"\n"Club"\n'


def round_trip(case, extension):
    with tempfile.TemporaryDirectory() as folder:
        notes = write_election(case, path := Path(folder, f"out{extension}"))
        return read_election(path, case.seats if extension == ".soi" else None), notes


@pytest.mark.parametrize("extension", [".blt", ".soi", ".csv"])
@settings(max_examples=80)
@given(seed=st.integers(0, 10**6), title=TEXTS, data=st.data())
def test_round_trip(extension, seed, title, data):
    case = random_election(seed)
    drawn = [data.draw(st.tuples(TEXTS, st.just("") | TEXTS)) for _ in case.candidates]
    case = replace(case, candidates=tuple(Candidate(*pair) for pair in drawn), title=title)
    back, notes = round_trip(case, extension)
    assert fingerprint(back) == fingerprint(case)
    for ours, theirs in zip(case.candidates, back.candidates, strict=True):
        assert theirs.name == (ours.name.replace('"', "'") if extension == ".blt" else ours.name)
        assert ours.party == theirs.party or extension != ".csv"
    if extension != ".soi":
        assert bool(notes) == ((back.candidates, back.title) != (case.candidates, case.title))


def test_a_candidate_named_like_a_mark_gets_the_advice_that_keeps_them(tmp_path):
    case = from_rankings([[1], [2, 1]], 1, candidates=["Spoilt", "Ash"])
    [note] = write_election(case, path := tmp_path / "out.blt")
    assert "--candidate 'Spoilt'" in note
    assert read_election(path, keep_names=["Spoilt"]).ballots == case.ballots


def test_more_candidates_than_a_byte_can_number():
    case = from_rankings([[500, 1, 256], [256]], 21)
    for extension in (".blt", ".soi", ".csv"):
        assert round_trip(case, extension)[0].ballots == case.ballots


def test_what_a_format_cannot_hold_is_said(tmp_path):
    (tmp_path / "in.blt").write_text(WITHDRAWN)
    case = read_election(tmp_path / "in.blt")
    back, notes = round_trip(case, ".blt")
    assert (back.candidates, back.ballots, notes) == (case.candidates, case.ballots, ())
    for extension, lost in ((".csv", ["Elm"]), (".soi", ["Elm", "seats", "parties"])):
        back, notes = round_trip(case, extension)
        assert (by_name(back), len(back.candidates)) == (by_name(case), 2)
        assert all(word in note for word, note in zip(lost, notes, strict=True))


def test_no_cell_of_a_csv_is_a_formula(tmp_path):
    names = ["=1+1", "+44", "-2", "@SUM(A1)", "\t=A1"]
    case = from_rankings([[1]], 1, candidates=names)
    case = replace(case, candidates=tuple(Candidate(n, n) for n in names), title="=A1")
    write_election(case, tmp_path / "x.csv")
    cells = [
        cell for row in csv.reader((tmp_path / "x.csv").read_text().split("\n")) for cell in row
    ]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("x.pdf", "use one of .blt"), ("x.soc", "write .soi"), ("no/x.blt", "cannot be written")],
)
def test_a_refused_write_leaves_nothing(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_election(from_rankings([[1], [2]], 1), tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_convert_needs_seats_only_for_a_format_that_holds_them(tmp_path):
    (tmp_path / "in.abif").write_text("2:Ash>Elm\n1:Elm\n")
    assert "--seats" in run("convert", "in.abif", "out.blt", code=2, cwd=tmp_path).stderr
    done = run("convert", "in.abif", "out.soi", cwd=tmp_path)
    assert done.stdout == "Wrote 3 ballots to out.soi\n"
    assert "out.soi: PrefLib cannot hold the number of seats" in done.stderr
    assert by_name(read_election(tmp_path / "out.soi", 1)) == [(1, ["Elm"]), (2, ["Ash", "Elm"])]


def test_convert_never_writes_over_its_input(tmp_path):
    (tmp_path / "in.blt").write_text(WITHDRAWN)
    done = run("convert", "in.blt", tmp_path / "in.blt", code=2, cwd=tmp_path)
    assert "the file being read" in done.stderr
    assert (tmp_path / "in.blt").read_text() == WITHDRAWN


def test_from_profile_says_what_it_takes():
    with pytest.raises(InputError, match="a list is no ranked profile; give VoteKit's"):
        from_profile([["Ash"]], 1)
