import pytest

from seatgauge import InputError, read_election
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.writers import by_name


def read(text):
    return read_bytes(text.encode(), "x.abif", ReadOptions(seats=1))


@pytest.mark.parametrize(
    "text",
    [
        "2:Ash>[Elm #1]\n1:[Elm #1]",
        '# Trees\n2 : Ash > "Elm #1"  # a comment\n1:[elm #1]: {"precinct": 5}',
        "=A:[Ash]\n=E:[Elm #1]\n2:A/5>E/1\n1:E/5\n3:",
        "2:A>E\n1:E>A=X\n[Ash]: A\n[Elm #1]: E",
        "2:[Elm #1]/2, Ash/10\n1:Ash/0, [Elm #1]/3, X/0",
    ],
)
def test_dialects(text):
    assert by_name(read(text)) == [(1, ["Elm #1"]), (2, ["Ash", "Elm #1"])]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1:A,B", "commas give no order"),
        ("1:A/1>B/5", "scores rise"),
        ("1:Red Oak>B", "goes in \\[brackets"),
        ("1:A>", "expected names"),
        ("1:A*2,B*1", "expected names"),
        ("1.5:A", "fractional weight"),
        ("A>B", "expected an ABIF line"),
    ],
)
def test_a_bad_line_is_refused(line, cause):
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        read(f"1:A>B\n{line}")


def test_burlington_2009_has_its_declared_first_preferences(shared):
    election = read_election(shared / "samples/abif/burl2009.abif", 1)
    assert election.first_preferences == (2585, 2063, 35, 1306, 2951, 36)
    assert election.title == "2009 Burlington mayoral election"
