"""The real libraries read what we write, and their profiles give the same election back."""

from dataclasses import replace

import pytest

from seatgauge import Candidate, from_profile, write_election
from tests.engine.ties import tied_election
from tests.helpers import random_election

NAMES = ["Zoë Ash", "Elm, Jr", 'Red "Rusty" Oak', "None", "O'Fir #2", "Yew (Tree Party)"]


@pytest.fixture(params=range(5))
def case(request):
    candidates = tuple(Candidate(name, "Trees" * (n % 2)) for n, name in enumerate(NAMES))
    return replace(random_election(request.param, 6, 2), candidates=candidates, title="Club, 2024")


def check_same(profile, case):
    back = from_profile(profile, case.seats)
    assert ([c.name for c in back.candidates], back.ballots) == (NAMES, case.ballots)


def by_name(case):
    return {tuple(case.candidates[c - 1].name for c in ranking): n for ranking, n in case.ballots}


def test_preflibtools_and_pref_voting_read_our_preflib(case, tmp_path):
    from pref_voting.io.readers import preflib_to_profile
    from preflibtools.instances import OrdinalInstance, sanity

    write_election(case, path := tmp_path / "x.soi")
    instance = OrdinalInstance(str(path))
    assert (instance.num_voters, instance.title) == (case.voters, case.title)
    assert sanity.orders(instance) == []
    check_same(instance, case)
    # pref_voting leaves out the candidates whom nobody ranks.
    assert by_name(from_profile(preflib_to_profile(str(path), include_cmap=True), 1)) == by_name(
        case
    )


def test_votekit_reads_our_csv(case, tmp_path):
    from votekit.cvr_loaders import load_scottish

    write_election(case, path := tmp_path / "x.csv")
    profile, seats, _, parties, ward = load_scottish(path)
    assert (seats, ward, profile.total_ballot_wt) == (2, case.title, case.voters)
    assert [party.strip() for party in parties.values()] == [c.party for c in case.candidates]
    check_same(profile, case)


def test_preflibtools_reads_our_ties(tmp_path):
    from preflibtools.instances import OrdinalInstance, sanity

    for case in map(tied_election, range(5)):
        write_election(case, path := tmp_path / "x.toi")
        instance = OrdinalInstance(str(path))
        assert sanity.orders(instance) == []
        assert from_profile(instance, case.seats, overvote="equal").ballots == case.ballots
