import json
import os
import random
import subprocess
import sys

import pytest

from seatgauge.election import Candidate, Election
from seatgauge.engine.margins.rows import margin_rows
from seatgauge.engine.margins.search import Change, find_margin
from tests.counting import scottish as count
from tests.engine.margins import plain
from tests.helpers import ENVIRONMENT, ROOT, election, random_election

COUNCILS = ("angus", "east_", "eilean_siar", "falkirk", "glasgow", "highland", "inverclyde")


def checked(real):
    """The search's answer, once a plain count has confirmed it."""
    margin = find_margin(real, count(real))
    if margin:
        changes = [(row.from_ranking, row.to_ranking, row.voters) for row in margin.changes]
        result = plain.recount(real, changes)
        assert result.winners == margin.committee
        assert plain.upsets(plain.recount(real), result)
        assert len({change[:2] for change in changes}) == len(changes)
        for old, new, voters in changes:
            assert voters > 0
            assert old != new
            assert len(set(new) & set(real.standing)) == len(new) > 0
    return margin


def fewest(real):
    margin = checked(real)
    return margin.ballots_changed if margin else real.voters + 1


def test_a_tie_is_not_enough_and_two_names_are_swapped():
    margin = checked(election(2, 1, (30, [1, 2]), (20, [2, 1])))
    assert (margin.changes, margin.committee) == ((Change((1, 2), (2, 1), 6),), (2,))


def test_an_early_exclusion_is_cheaper_than_the_last_round():
    # 1 beats 3 by 42 votes, but would lose to 2, who goes out 3 votes behind 3.
    margin = checked(election(3, 1, (45, [1]), (26, [2, 1]), (29, [3, 2])))
    assert (margin.ballots_changed, margin.committee) == (2, (2,))


def test_it_often_beats_every_rewrite_of_first_preferences():
    cases = [random_election(seed, 5, 2, 20, 30) for seed in range(20)]
    assert sum(plain.pair_rewrite(real, fewest(real) + 1) is None for real in cases) >= 3


def test_nothing_can_change_when_everyone_wins():
    real = election(2, 2, (3, [1]), (2, [2]))
    assert list(margin_rows(real, "scottish", count(real))) == []


def test_no_margin_where_every_other_result_needs_a_lot():
    real = election(4, 2, (1, [1]))
    assert checked(real) is None is plain.brute_force(real, 2)


def test_withdrawn_candidates_stay_off_the_ballots_and_make_no_tie():
    cast = election(4, 1, (9, [1]), (6, [3]), (4, [4, 3]))
    people = (Candidate("A"), Candidate("B", withdrawn=True), Candidate("C"), Candidate("D"))
    real = Election(people, 1, cast.rankings, cast.weights)
    assert not count(real).ties
    assert fewest(real) == 1


def test_ties_are_noticed_as_a_plain_count_notices_them():
    for seed in range(300):
        real = random_election(seed, heaviest=3)
        assert bool(count(real).ties) == bool(plain.recount(real).tie), seed


def test_it_equals_brute_force_on_nearly_all_tiny_elections():
    cases = [plain.tiny_election(seed) for seed in range(60)]
    assert sum(plain.brute_force(real, fewest(real)) is None for real in cases) >= 57


@pytest.mark.parametrize("seed", range(60))
def test_no_rewrite_of_first_preferences_does_better(seed):
    chance = random.Random(seed)
    size = chance.randint(3, 6)
    shape = chance.randint(1, size - 1), chance.randint(3, 25), chance.choice([2, 5, 9, 30])
    real = random_election(seed, size, *shape)
    assert plain.pair_rewrite(real, fewest(real)) is None


def test_nor_where_many_candidates_share_few_ballots():
    for seed in range(12):
        real = random_election(seed, 8, 1 + seed % 4, 6, heaviest=2)
        assert plain.pair_rewrite(real, fewest(real)) is None, seed


@pytest.mark.parametrize(
    ("shape", "ballots"),
    [((43, 9, 1, 21, 5), 4), ((281, 9, 1, 22, 9), 5), ((508, 9, 5, 45, 30), 3)],
)
def test_nor_where_the_descents_miss_what_a_rewrite_finds(shape, ballots):
    real = random_election(*shape)
    assert fewest(real) <= ballots
    assert plain.pair_rewrite(real, ballots) is None


def test_the_plain_searches_find_what_is_there():
    real = election(3, 1, (30, [1, 2]), (23, [2, 1]), (2, [3]))
    assert plain.pair_rewrite(real, 5)[0] == plain.brute_force(real, 5) == 4


def test_real_wards(entries):
    wards = sorted(key for key in entries if key.startswith(COUNCILS))
    for key in random.Random(1).sample(wards, 40):
        real = entries[key].election
        found = fewest(real)
        if len(real.standing) <= 5:
            assert plain.pair_rewrite(real, found) is None, key


def test_candidates_numbered_above_255():
    people = tuple(Candidate(f"C{n}", withdrawn=n < 298) for n in range(1, 301))
    cast = election(300, 1, (45, [298]), (26, [299, 298]), (29, [300, 299]))
    margin = checked(Election(people, 1, cast.rankings, cast.weights))
    assert (margin.ballots_changed, margin.committee) == (2, (299,))


def test_rows():
    real = election(2, 1, (30, [1, 2]), (20, [2, 1]))
    rows = dict(margin_rows(real, "scottish", count(real)))
    assert rows["margins"] == {"ballots_changed": 6, "committee": "2"}
    assert rows["margin_changes"] == {"from_ranking": ["1 2"], "to_ranking": ["2 1"], "voters": [6]}
    assert list(rows["moments"].values()) == [1, "quota", 1, 2, 30, 20, "2"]


def some_rows():
    elections = (random_election(seed, 6, 2, 30) for seed in range(5))
    return json.dumps([list(margin_rows(real, "scottish", count(real))) for real in elections])


def test_uncompiled_kernels_give_the_same_rows():
    script = f"from {__name__} import some_rows; print(some_rows())"
    environment = os.environ | ENVIRONMENT | {"NUMBA_DISABLE_JIT": "1"}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script]
    printed = subprocess.check_output(command, env=environment, cwd=ROOT, text=True)
    assert printed.strip() == some_rows()
