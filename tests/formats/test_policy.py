"""The returning officer's policies, and the sum of records."""

import json
import random
from collections import Counter
from dataclasses import replace

import polars as pl
import pytest

from seatgauge import Candidate, InputError, from_frame, from_rankings, read_election
from seatgauge.formats import assembly, read_bytes
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Poll, ReadOptions, Source
from seatgauge.sources.records import renamed
from tests.formats import writers
from tests.formats.sheet.helpers import firsts, notes, read
from tests.formats.writers import by_name, dominion_record, hart_sheet, nist_snapshot, zipped
from tests.helpers import random_election

TREES = ["Ash", "Elm", "Oak", "Yew"]


def as_blt(ballots):
    lines = [f"1 {' '.join('='.join(map(str, r)) or '-' for r in b)} 0" for b in ballots]
    return "x.blt", "\n".join(["4 1", *lines, "0", *(f'"{n}"' for n in [*TREES, "T"])]).encode()


def as_sheet(ballots):
    rows = [",".join(["v", *("=".join(TREES[c - 1] for c in r) for r in b)]) for b in ballots]
    return "x.csv", "\n".join(
        ["id," + ",".join(f"Rank {n}" for n in range(1, 7)), *rows, ""]
    ).encode()


def marks(ballot):
    return [(rank, c) for rank, marked in enumerate(ballot, 1) for c in marked]


def as_rows(ballots):
    rows = [
        f"{n},{TREES[c - 1]},{r}" for n, b in enumerate(ballots) for r, c in marks(b) or [("", 1)]
    ]
    return "x.csv", "\n".join(["ballot,candidate,rank", *rows]).encode()


def as_dominion(ballots):
    sessions = [{"Original": dominion_record(marks(ballot))} for ballot in ballots]
    return "x.zip", zipped(writers.dominion_files(TREES, sessions))


def as_nist(ballots):
    records = [{"CVRSnapshot": [nist_snapshot(marks(ballot))]} for ballot in ballots]
    return "x.json", json.dumps(writers.nist_report(TREES, records)).encode()


def plainly(ballot, overvote, max_skips, same, gone):
    """The policy, by each marked rank's distance from the last."""
    ranking, last = [], 0
    for place, marked in ((n, r) for n, r in enumerate(ballot, 1) if r):
        names = {same.get(TREES[c - 1], TREES[c - 1]) for c in marked} - set(gone)
        if max_skips is not None and place - last - 1 > max_skips:
            break
        if len(names) > 1 and overvote == "stop":
            break
        ranking += [name for name in names if len(names) == 1 and name not in ranking]
        last = place
    return tuple(ranking)


@pytest.mark.parametrize("write", [as_blt, as_sheet, as_rows, as_dominion, as_nist])
@pytest.mark.parametrize("seed", range(12))
def test_every_reader_follows_the_policies_and_accounts_for_every_record(write, seed):
    draw = random.Random(seed)
    sizes = [0, 0, 1, 1, 1, 1, 2]
    ballots = [[(c,) for c in draw.sample(range(1, 5), 4)] for _ in range(40)]
    ballots += [[draw.sample(range(1, 5), draw.choice(sizes)) for _ in range(6)] for _ in range(30)]
    overvote, max_skips = ("stop", "skip")[seed % 2], (None, 0, 1)[seed % 3]
    same, gone = draw.choice([{}, {"Yew": "Elm"}]), draw.choice([(), ("Ash",)])
    options = ReadOptions(1, overvote=overvote, max_skips=max_skips, withdraw=gone)
    name, data = write(ballots)
    found = read_bytes(data, name, replace(options, alias=("Yew=Elm",) * len(same)))
    expected = Counter(plainly(ballot, overvote, max_skips, same, gone) for ballot in ballots)
    assert (found.records, found.irregularities.blank) == (70, expected.pop((), 0))
    assert {tuple(ranking): voters for voters, ranking in by_name(found)} == expected


@pytest.mark.parametrize("name", writers.TEXT | writers.JSON)
@pytest.mark.parametrize("seed", range(3))
def test_alias_and_withdraw_in_every_format(name, seed):
    case = random_election(seed, candidates=5, seats=1, types=30)
    options = ReadOptions(1, alias=("C1=C2",), withdraw=("C3",))
    found = read_bytes((writers.TEXT | writers.JSON)[name](case).encode(), name, options)
    expected = Counter()
    for voters, ranking in by_name(case):
        kept = ("C2" if c == "C1" else c for c in ranking if c != "C3")
        expected[tuple(dict.fromkeys(kept))] += voters
    assert dict(found.set_aside).get("only for withdrawn candidates", 0) == expected.pop((), 0)
    assert {tuple(ranking): voters for voters, ranking in by_name(found)} == expected
    assert (found.records, len(found.standing)) == (case.voters, 3)


def test_each_policy_says_how_many_ballots_it_touched():
    rankings = [["A", None, None, "B"], ["overvote", "B"], ["C", "A"], ["D"], [None, None, "A"]]
    policies = {"overvote": "skip", "max_skips": 1, "alias": {"C": "B"}, "withdraw": "D"}
    found = from_rankings(rankings, 1, weights=[1, 2, 4, 8, 16], **policies)
    assert found.notes[1:] == (
        "'C' was read as 'B', on 4 ballots.",
        "'D' was withdrawn, and passed over on 8 ballots.",
        "An overvote or an equal ranking was passed over on 2 ballots.",
        "17 ballots ended at more than 1 skipped rank in a row.",
    )
    assert (found.voters, found.records, len(found.set_aside)) == (7, 31, 2)


@pytest.mark.parametrize(
    "name",
    ["clear_ballot_kansas_primary", "dominion_multi_file", "test_set_multi_winner_whole_threshold"],
)
def test_first_rounds_equal_rctabs_with_its_settings(shared, name):
    folder = shared / "samples/cast_vote_records"
    config = json.loads((folder / f"{name}_config.json").read_bytes())
    report = json.loads((folder / f"{name}_expected_detailed_report.json").read_bytes())
    [source], rules = config["cvrFileSources"], config["rules"]
    found = read_election(
        folder / source["filePath"],
        int(rules["numberOfWinners"]),
        contest=source["contestId"],
        overvote={"exhaustImmediately": "stop", "alwaysSkipToNextRank": "skip"}[
            rules["overvoteRule"]
        ],
        max_skips=int(rules["maxSkippedRanksAllowed"]),
    )
    tally = {who.lower(): int(votes) for who, votes in report["results"][0]["tally"].items()}
    assert sorted(filter(None, found.first_preferences)) == sorted(filter(None, tally.values()))
    assert all(tally.get(who.lower(), votes) == votes for who, votes in firsts(found).items())
    ballots = found.records - dict(found.set_aside).get("without this contest", 0)
    assert ballots == int(report["summary"]["totalNumBallots"])


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ({"withdraw": ("Fir",)}, "--withdraw: 'Fir' matches no candidate; they are 'Ash', 'Elm'"),
        ({"alias": ("Fir=Ash",)}, "--alias: 'Fir=Ash' matches no candidate"),
        ({"alias": ("Ash=Elm", "Elm=Ash")}, "from 'Ash' to 'Elm' and back"),
        ({"highest_first": True}, "--highest-first matches nothing"),
        ({"alias": ("Ash",)}, '--alias is "A=B"'),
        ({"alias": ("Ash=Elm", "Ash=Oak")}, "two different names"),
        ({"overvote": "drop"}, "'stop', 'skip' or 'equal'"),
        ({"max_skips": -1}, "from 0 up"),
        ({"withdraw": ("Ash", "Elm")}, "only 0 candidates have not withdrawn"),
    ],
)
def test_a_value_that_matches_nothing_is_an_error(option, cause):
    with pytest.raises(InputError, match=cause):
        read("Rank 1,Rank 2 / Ash,Elm / Elm,Ash", **option)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "A,B,C,D / 4,3,1,1 / 1,1,4,2 / 4,3,2,1",
            [(1, ["A", "B"]), (1, [*"ABCD"]), (1, ["C", "D"])],
        ),
        ("A,B,C / 500,20,0 / 0,0,999 / 5,70,0", [(1, ["A", "B"]), (1, ["B", "A"]), (1, ["C"])]),
        ("A,B,C / 2,1,0 / 0,1,2", [(1, ["A", "B"]), (1, ["C", "B"])]),
        ("voter,option,points / a,A,9 / a,B,2 / b,B,5", [(1, ["A", "B"]), (1, ["B"])]),
    ],
)
def test_points_are_refused_until_they_are_turned_round(text, expected):
    with pytest.raises(InputError, match="give --highest-first"):
        read(text)
    found = read(text, highest_first=True, max_skips=0)
    assert by_name(found) == expected
    assert f"as the favourite, on {len(expected)} ballots" in notes(found)


def test_ranks_with_ties_at_any_place_are_not_points():
    assert read("A,B,C / 1,1,3 / 1,1,2 / 1,2,2 / 1,2,3 / 2,1,3 / 3,2,1").voters == 4
    assert firsts(from_frame(pl.DataFrame({"A": [2], "B": [1]}), 1, highest_first=True))["A"] == 1


def test_a_record_that_a_reader_loses_stops_the_reading():
    box = BallotBox()
    box.add([(1,)], 2)
    box.set_aside("torn", 1)
    with pytest.raises(InputError, match="4 records were found, but 3 were counted or set aside"):
        assembly.election_of(Poll([Candidate("Ash")], box, 4), Source(b"", ReadOptions(1)))


def test_a_candidate_withdrawn_by_renaming_leaves_the_ballots():
    case = from_rankings([["Ash", "Elm"], ["Ash"], []], 1)
    assert case.standing == (1, 2)
    found = renamed(case, [Candidate("Ash", withdrawn=True), Candidate("Elm")], notes=("x",))
    assert (found.standing, found.ballots, found.notes) == ((2,), (((2,), 1),), ("x",))
    assert (found.records, found.irregularities.blank) == (3, 2)


def test_dominions_conditions_and_stray_files():
    sessions = [{"Original": dominion_record([(1, 1)])} for _ in range(4)]
    for session, ids in zip(sessions, ([3], [20], [11]), strict=False):
        session["Original"]["Cards"][0]["Contests"][0]["OutstackConditionIds"] = ids
    sessions += [{"Original": {"Contests": [{"Id": 8}]}}, {"Original": {"IsCurrent": False}}]
    manifest = json.dumps({"List": [{"Id": 3, "Description": "InvalidContest"}]})
    more = {"OutstackConditionManifest.json": manifest, "late.zip": zipped({"a": ""})}
    found = read_bytes(zipped(writers.dominion_files(TREES, sessions) | more), "x.zip")
    assert (found.voters, found.records, len(found.set_aside)) == (3, 6, 3)
    assert "'no. 20' may cancel votes: 1 ballot" in notes(found)
    assert "may hold votes: 'late.zip'" in notes(found)


def test_harts_archives_with_and_without_a_namespace(tmp_path):
    sheets = {f"{n}.xml": hart_sheet(n, {"Council": {"Ash": "10"}}) for n in range(3)}
    sheets = {
        k: v.replace(' xmlns="http://tempuri.org/CVRDesign.xsd"', "") for k, v in sheets.items()
    }
    other = {"9.xml": hart_sheet(9, {"Tax": {"Yes": "1"}})}
    drive = {"CVRArchive_1.zip": zipped(sheets), "CVRArchive_2.zip": zipped(other)}
    for found in read_election(writers.folder(tmp_path / "a", drive), 1), read(zipped(drive)):
        assert (found.voters, found.set_aside) == (3, (("without this contest", 1),))
    unpacked = read_election(writers.folder(tmp_path / "b", drive | sheets), 1)
    assert (unpacked.voters, unpacked.records) == (3, 7)


@pytest.mark.parametrize(
    "option", [{"keep_names": ("Fir",)}, {"contest": "Mayor"}, {"sheet": "Votes"}]
)
def test_an_option_that_a_file_has_no_use_for_is_a_warning(option):
    with pytest.warns(UserWarning, match="was not used"):
        assert read("Rank 1,Rank 2 / Ash,Elm / Elm,Ash", **option).first_preferences == (1, 1)


def test_a_contest_is_refused_where_another_would_be_read():
    rows = "Race,Rank 1,Rank 2 / Mayor,Ash,Elm / Mayor,Elm,Ash"
    assert read(rows, contest="mayor").voters == 2
    for text, contest in ((rows, "Clerk"), (f"{rows} / Clerk,Oak,Ash", "Mayor")):
        with pytest.raises(InputError, match="'Race' holds 'Mayor'"):
            read(text, contest=contest)


IRREGULAR = "Rank 1,Rank 2,Rank 3 / Ash,overvote,Elm / Elm,,Ash / Oak,Ash,"


@pytest.mark.parametrize(
    ("options", "lengths", "by_law"),
    [
        ({"rules": "scottish"}, [1, 2], 0),
        ({"rules": "portland"}, [2, 2], 1),
        ({"rules": "minneapolis"}, [2, 2], 1),
        ({"rules": "minneapolis", "overvote": "stop"}, [1, 2], 0),
        ({"rules": "nsw"}, [1, 1], 2),
        ({"rules": "nsw-2012", "overvote": "skip"}, [2, 1], 1),
        ({"rules": "nsw", "max_skips": 1}, [1, 2], 1),
    ],
)
def test_rules_bring_their_laws_reading_unless_an_option_is_given(options, lengths, by_law):
    rankings = [["Ash", "overvote", "Elm"], ["Elm", None, "Ash"], ["Oak", "Ash"]]
    for found in read(IRREGULAR, **options), from_rankings(rankings, 1, **options):
        assert [len(ranking) for ranking, _ in sorted(found.ballots)][:2] == lengths
        assert sum("overrules that" in note for note in found.notes) == by_law
