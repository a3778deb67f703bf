"""Where BLT's dialects give one file two readings."""

import pytest

from seatgauge import InputError
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions


def read(text, **options):
    return read_bytes(text.encode(), "x.blt", ReadOptions(**options))


def people(size, lines):
    election = read(f"{size} 1\n1 1 0\n0\n" + lines.replace("'", '"').replace("/", "\n"))
    found = " ".join(f"{c.name}{c.party and ':'}{c.party}" for c in election.candidates)
    return found, election.title, len(election.notes)


@pytest.mark.parametrize(
    ("size", "lines", "expected", "notes"),
    [
        (4, "'Ash' 'Elm'/'Oak' 'Fir'/'Club'/'Source'/'Comment'", "Ash Elm Oak Fir", 1),
        (4, "'Ash' 'Elm'/'Oak' 'Fir'/'Club'", "Ash Elm Oak Fir", 1),
        (3, "'Ash'/'Elm' 'Oak'/'Club'", "Ash Elm Oak", 1),
        (2, "'Ash' 'Elm' 'Club' 'Source' 'Comment'", "Ash Elm", 1),
        (2, "'Ash' 'SNP' 'Elm' 'Lab' 'Club'", "Ash:SNP Elm:Lab", 0),
        (4, "'Ash' 'Red'/'Oak' 'Red'/'Elm'/'Fir'/'Club'", "Ash:Red Oak:Red Elm Fir", 0),
        (3, "'Ash' 'Tree Party'/'Elm'/'Oak'/'Club'", "Ash:Tree Party Elm Oak", 0),
        (2, "'Ash' 'Red'/'Elm' ''/'Club'", "Ash:Red Elm", 0),
    ],
)
def test_names_that_share_a_line(size, lines, expected, notes):
    assert people(size, lines) == (expected, "Club", notes)


def test_a_line_that_could_be_two_names_or_a_name_and_a_party_is_refused():
    with pytest.raises(InputError, match=r"line 4: .*could be two candidates"):
        people(3, "'Ash' 'Elm'/'Oak'/'Club'/'Source'")


END = '0\n"Ash"\n"Elm"\n"Oak"\n"Club"\n'


def test_a_1_after_every_ballot_id_is_never_guessed_at():
    text = f"3 1\n(a) 1 2 0\n(b) 1 3 2 0\n{END}"
    with pytest.raises(InputError, match=r"line 2: .*--count-column first .*--count-column none"):
        read(text)
    assert read(text, count_column="none").first_preferences == (2, 0, 0)
    assert read(text, count_column="first").first_preferences == (0, 1, 1)


@pytest.mark.parametrize(
    ("ballots", "totals", "note"),
    [
        ("(a) 1 2 1 0\n(b) 1 3 0", (0, 1, 1), "taken for its weight"),
        ("(a) 7 2 0\n(b) 2 3 0", (0, 7, 2), "taken for its weight"),
        ("(a) 1 2 0\n(b) 2 3 0", (1, 1, 0), "stands for one ballot"),
    ],
)
def test_the_number_after_a_ballot_id_gets_a_note_either_way(ballots, totals, note):
    election = read(f"3 1\n{ballots}\n{END}")
    assert election.first_preferences == totals
    assert note in election.notes[0]


TREES = '0\n"Ash"\n"Elm"\n"Oak"\n"Yew"\n"http://trees // all"\n'


@pytest.mark.parametrize(
    "ballots",
    [
        *(f"4 1 {tie} 0\n3 2 0" for tie in ("(2 3)", "( 2, 3 )", "{2,3}", "[2 3]", "(2=3)")),
        "4 1 2=3 0 // postal\n  // in person\n3 (2) 0",
    ],
)
def test_brackets_are_ties_and_two_slashes_start_a_comment(ballots):
    data = f"// a club\n4 1 // seats\n{ballots}\n{TREES}".encode()
    found = read_bytes(data, "x.blt", ReadOptions(overvote="equal"))
    assert dict(found.ballots) == {(1, (2, 3)): 4, (2,): 3}
    assert found.title == "http://trees // all"


@pytest.mark.parametrize(
    ("lines", "first"),
    [
        ("Red ASH,Tree\nOld ELM,Bush\nBig OAK", ("Red ASH", "Tree")),
        ("Red ASH, Labour\nOld ELM, Green\nBig OAK, Ind", ("Red ASH", "Labour")),
        ("Red ASH\tTree\nOld ELM\tBush\nBig OAK\tTree", ("Red ASH", "Tree")),
        ("ASH, Red\nELM, Red\nOAK, Big", ("ASH, Red", "")),
        ("Red ASH, Jr\nOld ELM\nBig OAK", ("Red ASH, Jr", "")),
    ],
)
def test_a_party_after_a_comma(lines, first):
    found = read_bytes(f"3 1\n4 1 0\n0\n{lines}\nWard\n".encode(), "x.blt")
    assert (found.candidates[0].name, found.candidates[0].party) == first
    assert len(found.notes) == bool(first[1])
