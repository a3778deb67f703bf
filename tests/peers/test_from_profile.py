"""Profiles made by the real libraries."""

from fractions import Fraction

import pytest

from seatgauge import InputError, from_profile
from seatgauge.election import Irregularities


def names(election):
    return [candidate.name for candidate in election.candidates]


def test_votekit():
    from votekit import RankBallot, RankProfile

    ballots = [
        RankBallot(ranking=[{"Oak"}, {"Ash"}], weight=3),
        RankBallot(ranking=[{"Elm"}, set(), {"Oak"}], weight=Fraction(4, 2)),
        RankBallot(ranking=[{"Ash"}, {"Elm", "Oak"}], weight=1.0),
        RankBallot(weight=5),
    ]
    election = from_profile(
        RankProfile(ballots=ballots, candidates=["Oak", "Elm", "Ash", "Yew"]), 2
    )
    assert (names(election), election.seats) == (["Oak", "Elm", "Ash", "Yew"], 2)
    assert election.ballots == (((1, 3), 3), ((2, 1), 2), ((3,), 1))
    assert election.irregularities == Irregularities(skipped_rank=2, overvote=1, blank=5)


def test_votekit_with_fractions_or_scores_is_refused():
    from votekit import RankBallot, RankProfile, ScoreBallot, ScoreProfile

    with pytest.raises(InputError, match="ballot 1: fractional weight"):
        from_profile(RankProfile(ballots=[RankBallot(ranking=[{"Ash"}], weight=0.5)]), 1)
    with pytest.raises(InputError, match="a ScoreProfile is no ranked profile"):
        from_profile(ScoreProfile(ballots=[ScoreBallot(scores={"Ash": 3})]), 1)


def test_pref_voting_numbers_from_zero():
    from pref_voting.profiles import Profile

    profile = Profile([[2, 0, 1], [0, 1, 2]], [5, 2], cmap={0: "Ash", 1: "Elm", 2: "Oak"})
    election = from_profile(profile, seats=2)
    assert names(election) == ["Ash", "Elm", "Oak"]
    assert election.ballots == (((1, 2, 3), 2), ((3, 1, 2), 5))
    assert list(election.first_preferences) == list(profile.plurality_scores().values())


def test_pref_voting_with_ties():
    from pref_voting.profiles_with_ties import ProfileWithTies

    rankings = [{"a": 3, "c": 1}, {"b": 1, "a": 2, "c": 2}, {}]
    election = from_profile(ProfileWithTies(rankings, [4, 2, 1], candidates=list("abcd")), 1)
    assert (names(election), election.ballots) == (list("abcd"), (((2,), 2), ((3, 1), 4)))
    assert election.irregularities == Irregularities(overvote=2, blank=1)


def test_preflibtools():
    from preflibtools.instances import CategoricalInstance, OrdinalInstance

    instance = OrdinalInstance()
    instance.append_order_list([((7,), (0,)), ((7,), (0,)), ((0,), (3, 7))])
    election = from_profile(instance, 1)
    assert names(election) == ["Alternative 0", "Alternative 3", "Alternative 7"]
    assert election.ballots == (((1,), 1), ((3, 1), 2))
    with pytest.raises(InputError, match="no ranked profile"):
        from_profile(CategoricalInstance(), 1)
