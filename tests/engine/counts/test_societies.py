"""Meek and ERS97, against OpaVote, the rulebook and an independent implementation."""

import json
import tarfile
from collections import Counter
from decimal import Decimal
from itertools import groupby

import pytest

import seatgauge
from tests.counting import count, decisions, under
from tests.helpers import election, numbers, random_election


@pytest.fixture(scope="module")
def files(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("societies")
    for repository in "FrankDMartinez/IEVS", "linuxfoundation-it/meek-stv":
        with tarfile.open(next((shared / "mirror" / repository).glob("*.tar.gz"))) as archive:
            for member in archive:
                if member.isfile() and (".HIL" in member.name or "/testdata/" in member.name):
                    name = member.name.rpartition("/")[2]
                    (folder / name).write_bytes(archive.extractfile(member).read())
    return folder


def figures(transcript):
    return [[Decimal(n) / transcript.unit for n in stage.totals[1:]] for stage in transcript.stages]


def test_meek_gives_opavotes_rounds_and_winners(files):
    same = {}
    for path in files.glob("*.json"):
        theirs = json.loads(path.read_text("utf-8"))
        ours = count(seatgauge.read_election(path.with_suffix(".txt"), rules="meek"))
        assert ours.winners == tuple(sorted(one + 1 for one in theirs["winners"]))
        rounds = [(tuple(each["count"]), each["thresh"]) for each in theirs["rounds"]]
        same[path.stem] = rounds == [(stage.totals[1:], stage.quota) for stage in ours.stages]
    assert len(same) == 7
    assert [key for key in same if not same[key]] == ["election10"]  # Its quota was whole.


def test_ers97_gives_the_model_election(shared, reference):
    model = seatgauge.read_election(shared / "samples/societies/ers97_model.blt", rules="ers97")
    ours, sheet = count(model), reference("official/ers97_model")
    assert [[*row, model.voters - sum(row)] for row in figures(ours)] == [
        list(map(Decimal, row.values()))[1:] for row in sheet
    ]
    assert (ours.quota, ours.winners) == (10758, (1, 2, 5, 6, 9, 11))


def test_both_give_an_independent_count_of_real_societies(files, reference):
    rows, checked = reference("official/society_stages"), Counter()
    for (file, rules, winners), stages in groupby(rows, lambda row: tuple(row.values())[:3]):
        ours = count(seatgauge.read_election(files / file, rules=rules))
        assert figures(ours) == [list(map(Decimal, s["totals"].split())) for s in stages], file
        assert ours.winners == numbers(winners)
        checked[rules] += 1
    assert min(checked["meek"], checked["ers97"]) > 15


def test_each_of_meeks_stages_follows_from_its_keep_factors():
    for seed in range(150):
        ballots = under("meek", random_election(seed, 7, 1 + seed % 5, types=25))
        for stage in seatgauge.count(ballots).stages:
            votes = dict.fromkeys(ballots.standing, 0)
            for ranking, left in ballots.ballots:
                for one in ranking:
                    votes[one] += left * stage.keep[one]
                    left *= 1 - stage.keep[one]
            assert stage.votes == pytest.approx(votes, abs=1e-3)
            assert stage.quota == pytest.approx(sum(votes.values()) / (ballots.seats + 1), abs=1e-3)


def test_meek_is_exact_on_the_most_ballots_that_we_take():
    ours = count(
        under("meek", election(3, 2, (60_000_000, [1, 3]), (21_000_000, [2]), (19_000_000, [3])))
    )
    assert ours.stages[1].totals[1:] == (33_333_360 * 10**6, 21 * 10**12, 45_666_640 * 10**6)


def test_meeks_first_exclusion_takes_the_next_lowest_with_those_who_have_nothing():
    ours = count(under("meek", election(5, 1, (5, [1]), (4, [2]), (3, [3, 2]), (3, [4, 2]))))
    assert decisions(ours)[:2] == [(2, 5, "hopeless"), (2, 4, "lowest")]


def test_an_ers97_tie_goes_to_the_earliest_stage():
    unlike_countback = 0
    for seed in range(600):
        ours = count(under("ers97", random_election(seed, 9, 2, types=40, heaviest=3)))
        for d in ours.decisions:
            tie = ours.ties.get(d.candidate)
            if d.ground == "lowest" and tie and tie.settled_by == "forward":
                earlier = ours.stages[: d.stage - 1]
                totals = {one: [stage.totals[one] for stage in earlier] for one in tie.candidates}
                assert totals[d.candidate] == min(totals.values())
                unlike_countback += d.candidate != min(totals, key=lambda c: totals[c][::-1])
    assert unlike_countback


def test_ers97s_quota_falls_only_until_someone_is_elected():
    ours = count(
        under("ers97", election(5, 2, (30, [1]), (26, [2]), (24, [3]), (9, [4]), (11, [5])))
    )
    assert [stage.quota for stage in ours.stages] == [3334, 2667, 2667]
