"""ConcreteSTV's .stv files, and the Scottish .dat files."""

import json

import pytest

from seatgauge import InputError, read_election
from seatgauge.election import Irregularities
from seatgauge.formats import read_bytes
from seatgauge.formats.concrete_stv import read_with_details
from tests.formats.writers import compact

METADATA = {
    "name": {"year": "2016", "authority": "Office", "name": "Local", "electorate": "Woods"},
    "candidates": [
        {"name": n, "party": p} for n, p in zip("ABCDEF", (0, 0, 1, 1, 2, 2), strict=True)
    ],
    "parties": [
        {"column_id": "A", "name": "Trees", "candidates": [0, 1], "tickets": [[0, 5], [1, 4, 0]]},
        {"column_id": "B", "name": "B", "candidates": [3, 2]},
        {"column_id": "UG", "name": "Independent", "candidates": [4, 5]},
    ],
    "vacancies": 2,
    "results": [3, 0],
}


def read(write, atl=(), btl=(), **metadata):
    document = {"metadata": METADATA | metadata, "atl": atl, "btl": btl, "informal": 9}
    return read_with_details(write(document).encode(), "x.stv")


both_ways = pytest.mark.parametrize("write", [compact, json.dumps])


@both_ways
def test_ballots_above_the_line_stand_for_their_groups_in_order(write):
    atl = [{"parties": [1, 0], "n": 5}, {"parties": [0], "n": 4}]
    election, details = read(write, atl, [{"candidates": [0, 1], "n": 2}])
    assert election.ballots == (((1, 2), 6), ((4, 3, 1, 2), 5))
    assert [c.party for c in election.candidates] == ["Trees", "Trees", "", "", "", ""]
    assert (election.seats, election.title) == (2, "Local, Woods, 2016")
    assert (details.declared, details.above_the_line, details.year) == ((4, 1), 9, "2016")


@both_ways
def test_a_lodged_ticket_is_followed(write):
    atl = [{"parties": [0], "n": 3, "ticket_index": 1}, {"parties": [0], "n": 2, "ticket_index": 0}]
    election, _ = read(write, [*atl, {"parties": [0], "n": 1}])
    assert election.ballots == (((1, 2), 1), ((1, 6), 2), ((2, 5, 1), 3))
    assert "lodged ticket" in election.notes[0]


@both_ways
@pytest.mark.parametrize("repeated", [0, 1])
def test_an_excluded_candidate_is_withdrawn(write, repeated):
    btl = [{"candidates": [0], "n": 7}, {"candidates": [2, 0, 1] + [2] * repeated, "n": 2}]
    election, _ = read(write, [{"parties": [0], "n": 4}], btl, excluded=[0])
    assert (election.ballots, election.standing[0]) == ((((2,), 4), ((3, 2), 2)), 2)
    assert election.irregularities == Irregularities(0, 2 * repeated, 0, blank=7, invalid=9)


@both_ways
@pytest.mark.parametrize(
    ("key", "ballot", "cause"),
    [
        ("btl", {"candidates": [6], "n": 1}, r"unknown candidate number 6 in btl\[1\]"),
        ("btl", {"candidates": [-1], "n": 1}, "unknown candidate number -1"),
        ("btl", {"candidates": [1], "n": 1.5}, r"'n' in btl\[1\] should be a whole number"),
        ("btl", {"candidates": [1], "n": 10**20}, "the limit is"),
        ("atl", {"parties": [3], "n": 1}, r"unknown group number 3 in atl\[1\]"),
        ("atl", {"parties": [1], "n": 1, "ticket_index": 0}, "unknown ticket"),
    ],
)
def test_a_bad_ballot_is_refused_with_its_place(write, key, ballot, cause):
    good = {"candidates" if key == "btl" else "parties": [0], "n": 1}
    with pytest.raises(InputError, match=f"^x.stv: .*{cause}"):
        read(write, **{key: [good, ballot]})


def test_new_south_wales_agrees_with_an_independent_reading(shared, reference):
    files = (shared / "mirror/EdouardHeitzmann").glob("*/*/concrete/nsw_local/*/*.stv")
    paths = {f"nsw_{path.stem[-4:]}_{path.stem[:-5]}": path for path in files}
    rows = reference("nsw")
    assert len(rows) == 76
    for row in rows:
        election, details = read_with_details(paths[row["election_id"]].read_bytes(), "x.stv")
        assert (election.voters, election.seats) == (int(row["voters"]), int(row["seats"]))
        assert sorted(details.declared) == list(map(int, row["declared"].split()))


def test_the_upper_house_of_new_south_wales_is_read_from_its_zip(shared):
    [path] = (shared / "mirror/EdouardHeitzmann").glob("*/*/votekit/nsw_legislative/zipped/*")
    election = read_election(path)
    assert (len(election.candidates), election.seats) == (394, 21)
    assert (election.voters, len(election.weights)) == (4_316_498, 199_190)


def test_a_dat_row_gives_each_candidates_rank():
    text = "1 Woods\n2 3 3 9\nAsh, Jr, Con\nElm, SNP\nOak\n4 2 3 1\n3 0 1 3\n2 1 2 2\n"
    election = read_bytes(text.encode(), "x.dat")
    assert election.ballots == (((1,), 2), ((2, 3), 3), ((3, 1, 2), 4))
    assert election.irregularities == Irregularities(skipped_rank=3, overvote=2)
    assert (election.candidates[0].name, election.candidates[0].party) == ("Ash, Jr", "Con")
    with pytest.raises(InputError, match="line 2: the header says 10 voters"):
        read_bytes(text.replace(" 9", " 10").encode(), "x.dat")
