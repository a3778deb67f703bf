"""Round trips, files as people save them, and mutations."""

import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seatgauge import Election, InputError, from_rankings
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.writers import TEXT, by_candidate, by_name, by_rank, workbook
from tests.helpers import random_election

CASE = from_rankings(
    [["Zoë Ash", "Élm", "Oak"], ["Oak"], ["Élm", "Zoë Ash"], ["Oak", "Élm"]],
    2,
    weights=[12, 7, 5, 2],
)
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "semicolons": lambda text: text.replace(",", ";").encode(),
    "stray spaces": lambda text: text.replace(",", " , ").replace("\n", "  \n ").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing commas": lambda text: text.replace("\n", ",,\n").encode(),
    "no last line ending": lambda text: text.rstrip().encode(),
    "decomposed accents": lambda text: text.replace("ë", "e\u0308").encode(),
}


def read(data, name, seats=2):
    return read_bytes(data, name, ReadOptions(seats=seats))


@pytest.mark.parametrize("name", TEXT)
@given(seed=st.integers(0, 10**6))
def test_round_trip(name, seed):
    case = random_election(seed, seats=1)
    data = TEXT[name](case).encode()
    assert by_name(read(data, name, 1)) == by_name(read(data, "misnamed.txt", 1)) == by_name(case)


@pytest.mark.parametrize("write", [by_rank, by_candidate])
@settings(max_examples=20)
@given(seed=st.integers(0, 10**6))
def test_round_trip_through_a_workbook(write, seed):
    case = random_election(seed, seats=1)
    assert by_name(read(workbook(write(case)), "ballots", 1)) == by_name(case)


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("name", TEXT)
def test_the_way_a_file_is_saved_makes_no_difference(name, saved):
    assert by_name(read(SAVED[saved](TEXT[name](CASE)), name)) == by_name(CASE)


@pytest.mark.parametrize("name", ["a.blt", "b.csv", "d.csv", "e.csv"])
@pytest.mark.parametrize("title", ["Club election\n", "Club election, 2024\nExported by us\n\n"])
def test_a_title_above_the_header(name, title):
    assert by_name(read((title + TEXT[name](CASE)).encode(), name)) == by_name(CASE)


@pytest.mark.parametrize("name", ["b.csv", "d.csv", "e.csv"])
def test_tabs_and_decimal_points(name):
    text = re.sub(r"(?<=,)(\d+)(?=[,\n])", r"\1.0", TEXT[name](CASE)).replace(",", "\t")
    assert by_name(read(text.encode(), "x.tsv")) == by_name(CASE)


def test_a_name_in_two_letter_cases():
    assert by_name(read(by_rank(CASE).replace("5,Élm", "5,ÉLM").encode(), "x.csv")) == by_name(CASE)


@pytest.mark.parametrize("name", ["a.blt", "b.csv", "c.soi"])
def test_a_file_cut_anywhere_is_refused_or_loses_no_ballot(name):
    data = TEXT[name](CASE).encode()
    last_line = data.rstrip().rindex(b"\n")
    for end in range(last_line):
        with pytest.raises(InputError):
            read(data[:end], name)


PIECES = [
    *b'0 1 9 -1 1.5 99999999999999999999 = - , ; " # ( ) [ ] { } : /* a \xff \x00 \xb2'.split(),
    b"\n",
    b" ",
    b"",
]


@pytest.mark.parametrize("name", [*TEXT, "f.xlsx"])
@settings(max_examples=400)
@given(
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES)), max_size=4
    )
)
def test_a_mutated_file_gives_an_election_or_our_own_error(name, edits):
    data = TEXT[name](CASE).encode() if name in TEXT else WORKBOOK
    for place, removed, piece in edits:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + removed :]
    with contextlib.suppress(InputError):
        found = read(data, name)
        assert isinstance(found, Election)
        assert found.voters > 0
        assert found.rankings.max() <= len(found.candidates)


WORKBOOK = workbook(by_rank(CASE))
