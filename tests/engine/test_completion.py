from collections import Counter

from seatgauge.engine.completion import can_complete, complete
from tests.helpers import ballots_of, election, random_election


def beginnings(case, length):
    counts = Counter()
    for weight, ranking in ballots_of(case):
        counts[ranking[:length]] += weight
    return counts


def test_the_papers_example_splits_ten_ballots_2_3_5():
    start = [1, 2, 3]
    case = election(6, 2, (10, start), (9, [*start, 4]), (12, [*start, 5]), (17, [*start, 6]))
    counts = beginnings(complete(case, 0, "x"), 4)
    assert [counts[(*start, last)] for last in (4, 5, 6)] == [9 + 2, 12 + 3, 17 + 5]


def test_a_tenth_as_many_longer_ballots_is_enough_and_fewer_is_not():
    enough = complete(election(4, 2, (900, [1]), (90, [1, 2])), 0, "x")
    assert beginnings(enough, 2) == {(1, 2): 990}
    too_few = beginnings(complete(election(4, 2, (900, [1]), (89, [1, 2])), 0, "x"), 2)
    too_few[1, 2] -= 89
    assert all(250 < too_few[1, second] < 350 for second in (2, 3, 4))


def test_ballots_just_extended_count_towards_their_new_type():
    # 100 + 20 ballots "1 2" outweigh the 10 longer ones by more than ten to one.
    case = election(4, 2, (100, [1]), (20, [1, 2]), (10, [1, 2, 3]))
    assert beginnings(complete(case, 0, "x"), 3)[1, 2, 4] > 20


def test_completion_keeps_every_ballot_and_how_it_began():
    for case in map(random_election, range(100)):
        completed = complete(case, 1, "x")
        assert {tuple(sorted(r)) for _, r in ballots_of(completed)} == {case.standing}
        assert completed.first_preferences == case.first_preferences
        for length in range(2, len(case.standing)):
            after = beginnings(completed, length)
            assert all(
                after[s] >= n for s, n in beginnings(case, length).items() if len(s) == length
            )


def test_the_seed_and_the_election_id_decide_the_result():
    case = election(6, 2, (50, [1]))
    runs = [ballots_of(complete(case, *key)) for key in ((0, "a"), (0, "a"), (1, "a"), (0, "b"))]
    assert runs[0] == runs[1]
    assert runs[0] != runs[2]
    assert runs[0] != runs[3]


def test_large_elections_are_left_out():
    assert can_complete(election(3, 1, (100_000, [1])))
    assert not can_complete(election(3, 1, (100_001, [1])))
