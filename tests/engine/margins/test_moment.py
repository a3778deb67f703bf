import random

from seatgauge.engine.margins.moment import closest_moment
from seatgauge.engine.rules.scottish_stv import UNIT, count
from tests.engine.margins import plain
from tests.helpers import election, random_election


def told(real):
    m = closest_moment(real, count(real))
    return m.stage, m.decision, m.ahead, m.behind, m.ahead_votes / UNIT, m.behind_votes / UNIT


def test_a_near_tie_between_no_hopers_is_passed_over():
    real = election(4, 1, (100, [1]), (90, [2]), (11, [3]), (10, [4]))
    assert told(real) == (3, "last_seat", 1, 2, 100, 90)


def test_an_early_exclusion_that_decides():
    real = election(3, 1, (45, [1]), (26, [2, 1]), (29, [3, 2]))
    assert told(real) == (1, "exclusion", 3, 2, 29, 26)
    assert closest_moment(real, count(real)).committee == (2,)


def test_all_seats_filled_at_the_first_stage():
    real = election(4, 2, (50, [1]), (41, [2]), (20, [3]), (9, [4]))
    assert told(real) == (1, "quota", 2, 3, 41, 20)


def test_a_seat_decided_by_lot():
    assert told(election(2, 1, (5, [1]), (5, [2]))) == (1, "last_seat", 1, 2, 5, 5)


def test_it_is_the_closest_of_all_the_reversals_that_change_a_winner():
    for seed in range(300):
        chance = random.Random(seed)
        real = random_election(seed, 6, chance.randint(1, 5), heaviest=chance.choice([3, 40]))
        transcript, result = count(real), plain.recount(real)
        moment, reversals = closest_moment(real, transcript), {}
        for stage, totals in enumerate(result.stages[:-1], 1):
            behind = int(transcript.source[stage])
            for ahead in real.standing if transcript.excluded_at[behind] else ():
                closed = transcript.elected_at[ahead] + transcript.excluded_at[ahead]
                if ahead != behind and not 0 < closed <= stage:
                    winners = plain.recount(real, exclude=(stage, ahead)).winners
                    if winners != result.winners:
                        reversals[stage, ahead, behind] = totals[ahead] - totals[behind], winners
        totals = result.stages[moment.stage - 1]
        gap = totals[moment.ahead] - totals[moment.behind]
        assert gap == moment.ahead_votes - moment.behind_votes
        assert all(gap <= other for other, _ in reversals.values()), seed
        if moment.decision == "quota":
            assert moment.ahead_votes >= transcript.quota * UNIT > moment.behind_votes
        else:
            assert reversals[moment.stage, moment.ahead, moment.behind] == (gap, moment.committee)


def test_oban_south(entries):
    _, decision, _, _, ahead, behind = told(entries["argyll_bute_2022_ward4"].election)
    assert (decision, round(ahead, 2), round(behind, 2)) == ("last_seat", 540.03, 539.71)
