"""Small counts, worked by hand, for the steps that no official table reaches."""

from collections import Counter
from dataclasses import replace
from itertools import islice

import pytest

from seatgauge.election import fingerprint
from seatgauge.engine.counts import nsw_2012
from tests.counting import count, decisions, totals, under
from tests.helpers import election


def test_new_south_wales_shares_a_surplus_only_among_papers_that_can_move():
    ballots = election(4, 2, (30, [1]), (30, [1, 3]), (21, [2]), (10, [3]), (8, [4, 2]))
    ours, scottish = count(under("nsw", ballots)), count(under("scottish", ballots))
    assert totals(ours)[1] == [0, 34, 21, 36, 8]
    assert (ours.winners, scottish.winners) == ((1, 3), (1, 2))


def test_no_paper_gains_value_in_new_south_wales():
    ours = count(
        under("nsw", election(4, 2, (55, [1]), (5, [1, 3]), (16, [2]), (14, [3]), (9, [4])))
    )
    assert totals(ours)[1] == [21, 34, 16, 19, 9]


@pytest.mark.parametrize("rules", ["nsw", "nsw-2012"])
def test_the_uncatchable_win_at_once(rules):
    ours = count(under(rules, election(4, 2, (33, [1]), (33, [2]), (17, [3]), (16, [4]))))
    assert "uncatchable" not in decisions(ours)[0]
    ours = count(under(rules, election(4, 2, (34, [1]), (33, [2]), (17, [3]), (15, [4]))))
    assert decisions(ours) == [(1, 1, "quota"), (1, 2, "uncatchable")]


def test_the_senate_gives_every_paper_of_a_surplus_one_value():
    """2's 90 papers, of which 60 came at 0.35, all move on at 12/90."""
    ballots = election(5, 3, (60, [1, 2, 3]), (30, [2, 4]), (22, [3]), (22, [4]), (21, [5]))
    assert totals(count(under("senate", ballots)))[2] == [0, 39, 39, 30, 26, 21]


def test_the_senate_excludes_by_value():
    """The quota is 51, so the first 60 papers move at 9/60."""
    ballots = election(5, 2, (60, [1, 5, 3]), (26, [2]), (24, [3]), (27, [4]), (13, [5, 2]))
    ours = count(under("senate", ballots))
    assert totals(ours)[2:4] == [[0, 51, 39, 24, 27, 9], [0, 51, 39, 33, 27, 0]]
    assert [float(stage.transfers[0].only_value) for stage in ours.stages[2:4]] == [1, 0.15]
    assert decisions(ours)[-1] == (5, 2, "last_two")


@pytest.mark.parametrize(
    ("rules", "stages"), [("senate", 1), ("minneapolis", 1), ("portland", 2), ("scottish", 2)]
)
def test_whether_the_last_exclusion_is_transferred(rules, stages):
    ours = count(under(rules, election(4, 3, (26, [1]), (25, [2]), (25, [3]), (24, [4, 1]))))
    assert (len(ours.stages), ours.winners) == (stages, (1, 2, 3))


def test_portland_moves_surpluses_together_and_cuts_twice():
    ballots = election(5, 3, (35, [1, 2, 3]), (30, [2, 1, 4]), (12, [3]), (12, [4]), (11, [5]))
    ours = count(under("portland", ballots))
    assert [transfer.source for transfer in ours.stages[1].transfers] == [1, 2]
    assert totals(ours)[1] == [0, 26, 26, 20.9985, 15.999, 11]  # at 0.2571 and 0.1333


def test_minneapolis_excludes_write_ins_with_the_hopeless_and_lets_a_winner_go_on_receiving():
    types = (35, [1]), (29, [2]), (28, [3]), (2, [4, 1]), (1, [5, 1]), (5, [6, 1])
    ballots = election(6, 2, *types)
    named = (*ballots.candidates[:5], replace(ballots.candidates[5], name="UWI"))
    ours = count(under("minneapolis-2013", ballots, candidates=named))
    assert decisions(ours)[:4] == [
        (2, 6, "write_in"),
        (2, 5, "hopeless"),
        (2, 4, "hopeless"),
        (2, 1, "quota"),
    ]
    assert totals(ours)[1] == [0, 43, 29, 28, 0, 0, 0]


@pytest.mark.parametrize("name", ["UWI", "$WRITE_IN", "(Write-ins)", "Undeclared write ins"])
def test_minneapolis_never_elects_the_write_ins(name):
    ballots = election(3, 1, (9, [1]), (3, [2]), (2, [3]))
    named = (replace(ballots.candidates[0], name=name), *ballots.candidates[1:])
    assert count(under("minneapolis", ballots, candidates=named)).winners == (2,)


TIED = election(4, 1, (9, [1]), (6, [2, 3]), (5, [3, 2]), (1, [4, 3]))  # 2 and 3, after stage 2


@pytest.mark.parametrize(
    ("rules", "lots", "winner", "settled_by"),
    [
        ("scottish", (), 2, "countback"),
        ("nsw", (((2,), (3,)),), 2, "countback"),
        ("nsw-2012", (), 2, "countback"),
        ("senate", (), 2, "countback"),
        ("meek", (), 2, "countback"),
        ("portland", (), 2, "list_order"),
        ("portland", (((2,), (3,)),), 3, "recorded_lot"),
        ("portland", (((2,), (3, 4)),), 2, "list_order"),
    ],
)
def test_ties(rules, lots, winner, settled_by):
    ours = count(under(rules, TIED, lots=lots))
    [tie] = ours.ties.values()
    assert (ours.winners, tie.candidates, tie.settled_by) == ((winner,), (2, 3), settled_by)


def test_rules_and_lots_are_in_the_caches_key():
    ways = TIED, under("nsw", TIED), under("senate", TIED), under("nsw", TIED, lots=(((2,), (3,)),))
    assert len(set(map(fingerprint, ways))) == 4


def test_a_sampled_count_draws_only_the_lots_that_are_not_on_record():
    level = under("nsw-2012", election(2, 1, (5, [1]), (5, [2])))
    assert count(level).chance(1) == pytest.approx(0.5, abs=0.04)
    assert count(replace(level, lots=(((1,), (2,)),))).draws == {(2,): 200}


HALVES = (14, [1, 2, 3]), (14, [1, 2, 4])


def test_a_surplus_waits_while_it_cannot_save_the_lowest():
    ballots = election(4, 2, *HALVES, (10, [2]), (18, [3]), (18, [4]))
    stages = count(under("nsw-2012", ballots)).stages
    assert [stage.action for stage in stages[1:]] == ["exclusion", "surplus"]


def test_every_choice_of_surplus_papers_is_equally_likely():
    """3 of 1's 28 papers pass to 2, who is excluded. Half of them go on to 3, and half to 4."""
    ballots = election(5, 2, *HALVES, (4, [2]), (18, [3]), (18, [4]), (5, [5]))
    draws = islice(nsw_2012.draws(ballots, 0), 3000)
    gains = Counter(transcript().stages[-1].totals[3] - 18 for _, transcript in draws)
    exact = {0: 364 / 3276, 1: 1274 / 3276, 2: 1274 / 3276, 3: 364 / 3276}
    assert {gain: n / 3000 for gain, n in gains.items()} == pytest.approx(exact, abs=0.025)


def test_the_example_elects_the_declared_winners_if_any_draw_does():
    ballots = election(5, 2, *HALVES, (3, [2]), (20, [3]), (18, [4]), (4, [5]))
    ballots = under("nsw-2012", ballots)
    assert count(ballots).winners == count(ballots, (2, 3)).winners == (1, 3)
    lucky = count(ballots, (1, 4))
    assert (lucky.winners, sum(lucky.draws.values())) == ((1, 4), 2000)
    assert lucky.chance(4) == pytest.approx(364 / 3276, abs=0.025)
    assert lucky == count(ballots, (1, 4))
    assert lucky.draws != count(ballots, (1, 4), seed=1).draws
