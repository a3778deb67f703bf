"""Several files as one election."""

import pytest

from seatgauge import InputError, read_election
from tests.formats import writers
from tests.formats.sheet.helpers import firsts, notes
from tests.helpers import random_election, run

FILES = {
    "north.csv": "Rank 1,Rank 2\nAnn B. Ash,Elm\nElm,Oak\n",
    "south.xlsx": writers.workbook("id,Mayor 2nd choice,Mayor 1st choice\n1,ELM,Ann B Ash\n2,,"),
    "east.blt": '3 1\n4 2 1 0\n0\n"Elm"\n"Ann B. Ash"\n"Yew"\n"East"\n',
}


@pytest.fixture
def folder(tmp_path):
    return writers.folder(tmp_path / "in", FILES)


def test_files_of_any_format_and_wording_make_one_election(folder):
    found = read_election([folder / name for name in FILES])
    assert firsts(found) == {"Ann B. Ash": 6, "Elm": 1, "Oak": 0, "Yew": 0}
    assert (found.seats, found.records) == (1, 8)
    assert "north.csv (2 records), south.xlsx (2 records), east.blt (4 records)" in notes(found)
    assert "Only east.blt names 'Yew'." in found.notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (FILES["east.blt"], "this is a copy of .*east.blt"),
        ("Rank 1,Rank 2\nRed,Tan\n", "east.blt shares no candidate"),
        (FILES["east.blt"].replace("3 1", "3 2"), "--seats with one of '1', '2'"),
        ("3 1\n2 9 0", r"other\.txt, line 2: unknown"),
    ],
)
def test_a_file_that_does_not_belong_is_refused(folder, content, cause):
    (folder / "other.txt").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_election([folder / "east.blt", folder / "other.txt"])


def test_the_same_ballots_in_another_format_are_refused(tmp_path):
    case = random_election(1, candidates=6, seats=1, types=40)
    writers.folder(tmp_path, {"a.blt": writers.blt(case), "b.csv": writers.by_rank(case)})
    with pytest.raises(InputError, match="just the same ballots"):
        read_election(tmp_path.iterdir())


def test_the_commands(folder):
    done = run("convert", *FILES, "all.soi", "--withdraw", "Oak", cwd=folder)
    assert "8 records = 7 ballots counted + 1 blank." in done.stderr
    assert read_election(folder / "all.soi", 1).first_preferences == (6, 1, 0)
    twice = run("analyse", "east.blt", "../in/east.blt", cwd=folder, code=2)
    assert "the same file is given twice" in twice.stderr
    run("convert", "north.csv", "east.blt", "north.csv", cwd=folder, code=2)
    (folder / "west.csv").write_text("Rank 1\nElm\n")
    run("convert", "north.csv", "east.blt", "west.csv", cwd=folder, code=2)
    assert (folder / "west.csv").read_text() == "Rank 1\nElm\n"
