import random

from seatgauge.engine.margins.rows import margin_rows
from tests.counting import scottish
from tests.engine.margins import plain
from tests.helpers import election, numbers, random_election

UNIT = 100_000


def closest_moment(real):
    return next(margin_rows(real, "scottish", scottish(real)))[1]


def told(real):
    return tuple(closest_moment(real).values())[:-1]


def test_a_near_tie_between_no_hopers_is_passed_over():
    real = election(4, 1, (100, [1]), (90, [2]), (11, [3]), (10, [4]))
    assert told(real) == (3, "last_seat", 1, 2, 100, 90)


def test_an_early_exclusion_that_decides():
    real = election(3, 1, (45, [1]), (26, [2, 1]), (29, [3, 2]))
    assert told(real) == (1, "exclusion", 3, 2, 29, 26)
    assert closest_moment(real)["committee"] == "2"


def test_all_seats_filled_at_the_first_stage():
    real = election(4, 2, (50, [1]), (41, [2]), (20, [3]), (9, [4]))
    assert told(real) == (1, "quota", 2, 3, 41, 20)


def test_a_seat_decided_by_lot():
    assert told(election(2, 1, (5, [1]), (5, [2]))) == (1, "last_seat", 1, 2, 5, 5)


def test_it_is_the_closest_of_all_the_reversals_that_change_a_winner():
    for seed in range(300):
        chance = random.Random(seed)
        real = random_election(seed, 6, chance.randint(1, 5), heaviest=chance.choice([3, 40]))
        transcript, result = scottish(real), plain.recount(real)
        closed_at, reversals = {d.candidate: d.stage for d in transcript.decisions}, {}
        for stage, totals in enumerate(result.stages[:-1], 1):
            following = transcript.stages[stage]
            behind = following.transfers[0].source
            for ahead in real.standing if following.action == "exclusion" else ():
                if ahead != behind and closed_at.get(ahead, stage + 1) > stage:
                    winners = plain.recount(real, exclude=(stage, ahead)).winners
                    if winners != result.winners:
                        reversals[stage, ahead, behind] = totals[ahead] - totals[behind], winners
        stage, decision, ahead, behind, high, low, winners = closest_moment(real).values()
        gap = result.stages[stage - 1][ahead] - result.stages[stage - 1][behind]
        assert gap == round((high - low) * UNIT)
        assert all(gap <= other for other, _ in reversals.values()), seed
        if decision == "quota":
            assert high >= transcript.quota / UNIT > low
        else:
            assert reversals[stage, ahead, behind] == (gap, numbers(winners))


def test_oban_south(entries):
    _, decision, _, _, ahead, behind = told(entries["argyll_bute_2022_ward4"].election)
    assert (decision, round(ahead, 2), round(behind, 2)) == ("last_seat", 540.03, 539.71)
