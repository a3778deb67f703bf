"""Ballot files as other people wrote them."""

import tarfile

import pytest

import seatgauge
from seatgauge.engine.rules import scottish_stv
from seatgauge.formats import read_bytes
from tests.helpers import ballots_digest


def winners(case):
    return {case.candidates[c - 1].name for c in scottish_stv.count(case).committee}


# Samples that hold several contests, and an option that chooses one.
CHOSEN = {
    "dominion_multi_file_input_data": {"contest": "District 3"},
}
REFUSED = {
    "*_config.json": "RCTab's settings",
    "*_report.json": "in no known format",
    "hart.xml": "Hart XML holds no ranked contest",
    "whole.json": "kinds of JSON",
    "ids_all_first.blt": "--count-column",
    "error_cells.xlsx": "cell A3",
    "tuple_counts.txt": "in no known format",
}


def test_every_sample_is_read(shared):
    paths = [path for path in sorted((shared / "samples").glob("*/*")) if path.suffix != ".md"]
    assert len(paths) >= 54
    for path in paths:
        seats = None if path.suffix == ".blt" else 1
        if refusal := next((why for glob, why in REFUSED.items() if path.match(glob)), None):
            with pytest.raises(seatgauge.InputError, match=refusal):
                seatgauge.read_election(path, seats)
        else:
            case = seatgauge.read_election(path, seats, **CHOSEN.get(path.name, {}))
            assert len(winners(case)) == case.seats


def test_two_names_on_a_line_are_two_candidates(shared):
    case = seatgauge.read_election(shared / "samples/misread/two_names_a_line.blt")
    assert [candidate.name for candidate in case.candidates] == ["Ash", "Elm", "Oak", "Fir"]
    assert case.first_preferences == (3, 0, 2, 2)


@pytest.mark.parametrize(
    ("name", "declared"),
    [
        ("2013_minneapolis_park_cvr.xlsx", {"JOHN ERWIN", "ANNIE YOUNG", "MEG FORNEY"}),
        ("form_grid.csv", {"brendand19 NDP / NPD"}),
    ],
)
def test_spreadsheets_elect_their_declared_winners(shared, name, declared):
    assert (
        winners(seatgauge.read_election(shared / "samples/spreadsheet" / name, len(declared)))
        == declared
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("blt/SCw.blt", "blt/SCwopt.blt"),
        ("preflib/old_format.soi", "preflib/00002-00000001.soi"),
        ("preflib/00016-00000001.toi", "preflib/00016-00000001.toc"),
    ],
)
def test_two_spellings_of_one_election_agree(shared, one, other):
    both = [seatgauge.read_election(shared / "samples" / name, 2) for name in (one, other)]
    assert ballots_digest(both[0]) == ballots_digest(both[1])


def test_a_councils_own_file_equals_the_collections(shared, entries):
    [path] = (shared / "samples/blt").glob("*Black_Isle*")
    assert ballots_digest(seatgauge.read_election(path)) == ballots_digest(
        entries["highland_2022_black_isle"].election
    )


def test_the_scot_elex_csv_files_equal_their_blt_files(shared, entries):
    [path] = (shared / "mirror/mggg/scot-elex").glob("*.tar.gz")
    with tarfile.open(path) as archive:
        members = [member for member in archive if member.name.endswith(".csv")][::7]
        for member in members:
            case = read_bytes(archive.extractfile(member).read(), member.name)
            election_id = member.name.rpartition("/")[2].removesuffix(".csv")
            assert ballots_digest(case) == ballots_digest(entries[election_id].election)
    assert len(members) > 150
