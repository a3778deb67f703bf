"""Round trips, files as people save them, and mutations."""

import contextlib
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seatgauge import Election, InputError, from_rankings
from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions
from tests.formats.writers import (
    EXPORTS,
    JSON,
    TEXT,
    by_candidate,
    by_name,
    by_rank,
    compact,
    gzipped,
    workbook,
    zipped,
)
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


@pytest.mark.parametrize("name", TEXT | JSON)
@settings(max_examples=50)
@given(seed=st.integers(0, 10**6))
def test_round_trip(name, seed):
    case = random_election(seed, seats=1)
    data = (TEXT | JSON)[name](case).encode()
    assert by_name(read(data, name, 1)) == by_name(read(data, "misnamed.txt", 1)) == by_name(case)


@pytest.mark.parametrize("write", EXPORTS.values())
@settings(max_examples=20)
@given(seed=st.integers(0, 10**6))
def test_round_trip_through_a_zipped_export(write, seed):
    case = random_election(seed, seats=1)
    assert by_name(read(zipped(write(case)), "export.zip", 1)) == by_name(case)


@pytest.mark.parametrize("name", TEXT | JSON)
def test_any_format_is_read_inside_archives(name):
    text = (TEXT | JSON)[name](CASE)
    twice = zipped({f"inner/{name}.gz": gzipped(text), "README.txt": "About these ballots"})
    for data, outer in ((gzipped(text), f"{name}.gz"), (zipped({name: text}), "x"), (twice, "x")):
        assert by_name(read(data, outer)) == by_name(CASE)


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


@pytest.mark.parametrize("name", ["a.blt", "b.csv", "c.soi", "g.soi", "h.dat"])
def test_a_file_cut_anywhere_is_refused_or_loses_no_ballot(name):
    data = TEXT[name](CASE).encode()
    last_line = data.rstrip().rindex(b"\n")
    for end in range(last_line):
        with pytest.raises(InputError):
            read(data[:end], name)


@pytest.mark.parametrize("name", JSON)
def test_json_cut_anywhere_is_refused(name):
    data = JSON[name](CASE).encode()
    for end in range(40, len(data), 7):
        with pytest.raises(InputError, match="cut short"):
            read(data[:end], name)


PIECES = [
    *b'0 1 9 -1 1.5 99999999999999999999 = - , ; " # ( ) [ ] { } : /* a \xff \x00 \xb2'.split(),
    *b"< > &".split(),
    b"\n",
    b" ",
    b"",
]


EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES)), max_size=4
)
SMALL = from_rankings([["Ash", "Elm"], ["Oak"], ["Elm", "Oak", "Ash"]], 2)
GROUPED = {
    "metadata": {
        "name": {"year": "2020"},
        "candidates": [{"name": name, "party": 0} for name in "ABC"],
        "parties": [{"name": "Trees", "candidates": [0, 1], "tickets": [[2, 1, 0]]}],
        "excluded": [1],
        "results": [0],
    },
    "atl": [{"parties": [0], "n": 2, "ticket_index": 0}, {"parties": [0], "n": 2}],
    "btl": [{"candidates": [2, 0], "n": 1}],
    "informal": 1,
}
FILES = {name: write(CASE).encode() for name, write in TEXT.items()} | {
    "i.stv": JSON["i.stv"](CASE).encode(),
    "j.json": JSON["j.json"](SMALL).encode(),
    "k.xlsx": workbook(by_rank(CASE)),
    "l.zip": zipped({"a.blt": TEXT["a.blt"](CASE), "README": "Ballots"}),
    "m.blt.gz": gzipped(TEXT["a.blt"](CASE)),
    "n.stv": compact(GROUPED).encode(),
}


def mutated(data, edits):
    for place, removed, piece in edits:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + removed :]
    return data


def check_read_or_refused(data, name):
    with contextlib.suppress(InputError):
        found = read(data, name)
        assert isinstance(found, Election)
        assert found.voters > 0
        assert found.rankings.max() <= len(found.candidates)
        assert all(len(set(ranking)) == len(ranking) > 0 for ranking, _ in found.ballots)


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=150)
@given(edits=EDITS)
def test_a_mutated_file_gives_an_election_or_our_own_error(name, edits):
    check_read_or_refused(mutated(FILES[name], edits), name)


@pytest.mark.parametrize("write", EXPORTS.values())
@settings(max_examples=150)
@given(edits=EDITS, which=st.integers(0, 2))
def test_a_mutated_export_gives_an_election_or_our_own_error(write, edits, which):
    files = write(SMALL)
    name = list(files)[which]
    check_read_or_refused(zipped(files | {name: mutated(files[name].encode(), edits)}), "x.zip")


def with_one_value_changed(value):
    yield from (None, True, -1, 0, 99, 10**30, 1.5, "", "x", [], [[]], [0, 0], {})
    if isinstance(value, dict):
        for key in value:
            yield from (value | {key: other} for other in with_one_value_changed(value[key]))
    elif isinstance(value, list) and value:
        yield from ([other, *value[1:]] for other in with_one_value_changed(value[0]))


def test_json_with_any_value_of_the_wrong_kind_gives_an_election_or_our_own_error():
    for name in ("j.json", "n.stv"):
        for document in with_one_value_changed(json.loads(FILES[name])):
            check_read_or_refused(compact(document).encode(), name)
    files = EXPORTS["dominion"](SMALL)
    for name, text in files.items():
        for document in with_one_value_changed(json.loads(text)):
            check_read_or_refused(zipped(files | {name: compact(document)}), "x.zip")


@settings(max_examples=300)
@given(edits=EDITS.map(lambda edits: edits[:1]))
def test_the_quick_way_to_read_stv_agrees_with_the_plain_one(edits):
    def outcome(data):
        with contextlib.suppress(InputError):
            return read(data, "x.stv").ballots

    data = mutated(FILES["i.stv"], edits)
    if not re.search(rb"[\[,:]0[0-9]", data):  # JSON forbids 01, which the quick way reads as 1.
        assert outcome(data) == outcome(data.replace(b'"btl":[', b'"btl": ['))
