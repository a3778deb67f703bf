"""A mark, a code or a count is never a candidate; and a person is never taken for one."""

import pytest

from seatgauge import InputError, from_rankings
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.advice import advised, pasted
from tests.formats.sheet.helpers import firsts, notes, read

MARKS = {
    "blank": "$UNDERVOTE|Under Votes|under-vote.|skipped ranking|SKIPPED_RANK|(left blank)|Blanks"
    "|Blank ballots|-exhausted-|Skip|Abstain (no vote)|undervote (2)",
    "overvoted before any choice": "$OVERVOTE|Over Votes|over_vote|Over-Voted!|OverVote 1"
    "|Invalid (overvote)",
    "marked invalid": "Spoilt|SPOILED BALLOT|Invalidated|Informal|Informal votes|*void*|Voided"
    "|Rejected papers|Ballot rejected|Blank or spoilt|Not valid|Null vote",
}


def files(word):
    """Ash > word, word, and Elm > Ash, in each layout."""
    return {
        "ranks.csv": f"Rank 1,Rank 2\nAsh,{word}\n{word},\nElm,Ash\n",
        "candidates.csv": f"Ash,{word},Elm\n1,2,\n,1,\n2,,1\n",
        "long.csv": f"Ballot,Rank,Candidate\n1,1,Ash\n1,2,{word}\n2,1,{word}\n3,1,Elm\n3,2,Ash\n",
        "a.abif": f'1: Ash > "{word}"\n1: "{word}"\n1: Elm > Ash\n',
        "a.blt": f'3 1\n1 1 2 0\n1 2 0\n1 3 1 0\n0\n"Ash"\n"{word}"\n"Elm"\n"T"',
    }


@pytest.mark.parametrize(
    ("reason", "word"), [(reason, word) for reason, own in MARKS.items() for word in own.split("|")]
)
def test_a_mark_is_no_candidate_in_any_format(reason, word):
    for name, text in files(word).items():
        found = read_bytes(text.encode(), name, ReadOptions(1))
        [piece] = advised(notes(found))
        if name == "a.blt" and word in ("Blanks", "Skip", "*void*"):  # It lists its people.
            assert (firsts(found)[word], piece[:7]) == (1, "--alias")
            continue
        assert (firsts(found), found.set_aside) == ({"Ash": 1, "Elm": 1}, ((reason, 1),)), name
        assert firsts(read_bytes(text.encode(), name, pasted(ReadOptions(1), piece)))[word] == 1
    assert from_rankings([["Ash", word], [word], ["Elm"]], 1).set_aside == ((reason, 1),)


@pytest.mark.parametrize("word", ["[over-vote]", "<Exhausted>", "(invalid)", "[N/A]", "{skipped}"])
def test_brackets_do_not_hide_a_mark(word):
    assert firsts(read(f"Rank 1,Rank 2 / Ash,{word} / {word}, / Elm,Ash")) == {"Ash": 1, "Elm": 1}


@pytest.mark.parametrize(
    "name",
    "Mark Blank|I. Blank|Skip Marks|Skipper|Overton|Underwood|Over|Under|Reject|Voight|Nas|Nan|N"
    "|Malcolm X|Mega Man X2|4x4|4 x 100m relay|Max5|Ash 2|Xbox 360".split("|"),
)
def test_a_name_like_a_mark_is_a_candidate(name):
    found = read(f"Rank 1,Rank 2 / Ash,{name} / {name},Elm / Elm,Ash")
    assert (firsts(found), found.notes) == ({"Ash": 1, name: 1, "Elm": 1}, ())


def test_over_and_under_together_are_marks():
    rows = [["Ash", "UNDER"], ["over", "Elm"], ["UNDER", "Elm"]]
    for found in from_rankings(rows, 1), read(" / ".join(["1st,2nd", *map(",".join, rows)])):
        assert (firsts(found), found.irregularities.overvote) == ({"Ash": 1, "Elm": 1}, 1)


def test_a_ballot_ends_where_it_is_called_invalid():
    found = read("Rank 1,Rank 2,Rank 3 / Ash,invalid,Elm / invalid,Elm / Elm,Ash", overvote="skip")
    assert (found.ballots, found.irregularities.invalid) == ((((1,), 1), ((2, 1), 1)), 1)
    found = read("Ash,Elm,Oak / 1,2,3 / Spoilt,, / 2,1, / 1,,2")
    assert (found.voters, found.set_aside) == (3, (("marked invalid", 1),))


@pytest.mark.parametrize("code", ["99", "999", "99.0", "88", "100", "-1", "50", "9"])
@pytest.mark.parametrize(
    "rows",
    [
        "Ash,Elm,Oak / 1,?,? / ?,1,? / 2,1,? / 3,2,1",
        "Id,Ash,Elm,Oak,Age / 98,1,?,?,40 / 99,?,1,?,41 / 100,2,1,?,99 / 101,3,2,1,23",
        "Rank 1,Rank 2,Rank 3 / 1,?,? / 2,?,? / 2,1,? / 3,2,1",
        "Rank 1,Rank 2,Rank 3 / Ash,?,? / Elm,?,? / Elm,Ash,? / Oak,Elm,Ash",
    ],
)
def test_a_far_number_that_fills_the_unranked_cells_is_no_rank(rows, code):
    found = read(rows.replace("?", code))
    assert dict(found.ballots) == {(1,): 1, (2,): 1, (2, 1): 1, (3, 2, 1): 1}
    assert f"'{code}' was read as" in notes(found)


def test_a_far_number_in_a_row_for_each_preference():
    found = read("Voter,Candidate,Rank / a,Ash,1 / a,Elm,99 / b,Elm,1 / b,Ash,2")
    assert dict(found.ballots) == {(1,): 1, (2, 1): 1}


def test_a_candidate_may_be_number_99():
    for rows in "Rank 1,Rank 2 / 99,10 / 10,99 / 99,12 / 12,10", "Rank 1 / 99 / 10 / 99 / 12":
        assert firsts(read(rows, layout="ranks"))["99"] == 2


@pytest.mark.parametrize(
    "cell",
    ["3 * Elm", "10*Yew", "Oak *2", "5 x Ash", "5x Yew", "Yew × 4", "Yew (x3)", "Yew*2.5", "2xAsh"],
)
def test_a_multiplier_is_refused_until_it_is_called_a_candidate(cell):
    rows = [["Ash", "Elm"], ["Elm", "Oak"], ["Oak", "Ash"], [cell]]
    with pytest.raises(InputError, match="count of ballots"):
        from_rankings(rows, 1)
    one_cell = {"layout": "ranks", "columns": ("Order",)}
    for head, joiner, options in ("Rank 1,Rank 2", ",", {}), ("Order", " > ", one_cell):
        text = " / ".join([head, *map(joiner.join, rows)])
        with pytest.raises(InputError, match=r"line 5: .*count of ballots"):
            read(text, **options)
        assert firsts(read(text, keep_names=(cell,), **options))[cell] == 1


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("Rank 1,Rank 2 / Ash,1 / 2,Elm / Elm,3 / Ash,Elm", {"1", "2", "3"}),
        ("Rank 1,Rank 2 / Ash,{Elm} / 2 x Oak,Ash / [Yew,Ash", {"{Elm}", "2 x Oak", "[Yew"}),
    ],
)
def test_every_name_in_doubt_is_advised_at_once(rows, names):
    with pytest.raises(InputError) as refusal:
        read(rows)
    [piece] = advised(refusal.value.cause)
    assert set(kept := pasted(ReadOptions(), piece).keep_names) == names
    assert names <= firsts(read(rows, keep_names=kept)).keys()


@pytest.mark.parametrize("name", ["Name {}-{}", '"Oak{}, Ann{}"'])
def test_reading_stops_soon_after_the_limit_on_names(name):
    rows = " / ".join(f"{name.format(*divmod(n, 150))},Ash" for n in range(20_000))
    with pytest.raises(InputError, match="than the limit of 500 candidates") as refusal:
        read(f"Rank 1,Rank 2 / {rows}")
    assert refusal.value.line < 5000
