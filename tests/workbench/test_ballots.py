"""Solid coalitions, and ballots cut short or completed."""

import itertools
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from polars.testing import assert_frame_equal

import seatgauge
from seatgauge import complete, solid_coalitions, truncate
from tests.helpers import BONNYRIGG, election, random_election

# Five voters have 1 = 2 > 3, and two have 4 > 1 = 3 > 2.
TIED = replace(
    election(5, 2, (1, [1])),
    rankings=np.array([[1, 2, 3, 0], [4, 1, 3, 2]], np.uint8),
    weights=np.array([5, 2]),
    tied=np.array([[1, 0, 0, 0], [0, 1, 0, 0]], bool),
)


@pytest.fixture
def ward(shared, tmp_path):
    places = {"mirror": shared / "mirror", "cache": tmp_path}
    return seatgauge.load_collection("scotland", only=BONNYRIGG, **places)[BONNYRIGG]


def test_solid_coalitions_are_those_of_trying_every_set():
    for case in map(random_election, range(30)):
        sizes = range(1, len(case.standing) + 1)
        every = (own for size in sizes for own in itertools.combinations(case.standing, size))
        voters = {
            own: sum(n for ranking, n in case.ballots if set(ranking[: len(own)]) == set(own))
            for own in every
        }
        found = solid_coalitions(case)
        assert dict(found) == {own: n for own, n in voters.items() if n}
        assert [n for _, n in found] == sorted(filter(None, voters.values()), reverse=True)


def test_bonnyrigg_has_the_124_coalitions_that_the_paper_lists(ward):
    assert len(solid_coalitions(ward)) == 124


def test_truncating_keeps_each_voters_first_names():
    for seed, ranks in itertools.product(range(10), (1, 2, 9)):
        case, expected = random_election(seed), Counter()
        for ranking, voters in case.ballots:
            expected[ranking[:ranks]] += voters
        short = truncate(case, ranks)
        assert dict(short.ballots) == expected
        cut = sum(voters for ranking, voters in case.ballots if len(ranking) > ranks)
        assert short.notes[-1].endswith(f"shortened {cut} of them.")


@pytest.mark.parametrize("ranks", [0, -1, 1.5, "2", True, None])
def test_a_limit_is_a_whole_number(ranks):
    with pytest.raises(seatgauge.InputError, match="a whole number from 1"):
        truncate(TIED, ranks)


def test_equals_are_solid_only_together_and_are_cut_together():
    assert dict(solid_coalitions(TIED)) == {
        (1, 2): 5,
        (1, 2, 3): 5,
        (4,): 2,
        (1, 3, 4): 2,
        (1, 2, 3, 4): 2,
    }
    assert [[ranking for ranking, _ in truncate(TIED, r).ballots] for r in (1, 2, 3, 4)] == [
        [((1, 2),), (4,)],
        [((1, 2),), (4, (1, 3))],
        [((1, 2), 3), (4, (1, 3))],
        [((1, 2), 3), (4, (1, 3), 2)],
    ]
    with pytest.raises(seatgauge.InputError, match="completing the ballots needs one candidate"):
        complete(TIED)


def test_completed_ballots_are_those_that_compare_and_evaluate_score(ward):
    full = complete(ward, seed=3)
    assert {len(ranking) for ranking, _ in full.ballots} == {len(ward.standing)}
    assert (full.first_preferences, full.title) == (ward.first_preferences, ward.title)
    assert complete(ward, seed=3).ballots == full.ballots != complete(ward).ballots
    direct = seatgauge.evaluate("ear", {"any id": ward}, ballots="completed", seed=3)
    assert_frame_equal(direct, seatgauge.evaluate("ear", {"any id": full}))
    rows = seatgauge.compare({}, ward, measures="psc", ballots="completed", seed=3).rows
    result = seatgauge.compare({}, full, measures="psc")
    assert_frame_equal(rows.drop("ballots"), result.rows.drop("ballots"))
    assert "as cast" not in result.to_markdown()
