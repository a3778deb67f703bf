import random
from fractions import Fraction

import pytest

from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimum import all_committees, best_of
from seatgauge.engine.measures.thresholds import METHODS, apportion
from tests.helpers import election, random_election

DIVISORS = {"dhondt": [1, 2, 3, 4], "sainte_lague": [1, 3, 5, 7]}


def check_solver_against_listing(case):
    batch = Batch(Profile(case), all_committees(case))
    for key, method in METHODS.items():
        solved, listed = apportion(batch.profile, method), apportion(batch.profile, method, batch)
        for field in ("granted", "decided", "committee", "tie_broken"):
            assert getattr(solved, field) == getattr(listed, field)
        if key == "dhondt":
            optimum = best_of(batch, batch.get(MEASURES["psc"].score), MEASURES["psc"])
            assert [*solved.guarantees.thresholds(case), 0][solved.granted] == optimum.value
            assert solved.committee in optimum.committees


def test_the_solver_equals_enumeration():
    for seed in range(150):
        check_solver_against_listing(random_election(seed))


def test_the_solver_equals_enumeration_in_scotland(entries):
    for entry in [entry for entry in entries.values() if entry.in_study][::5]:
        check_solver_against_listing(entry.election)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(25))
def test_party_lists_get_the_classical_seats(method, seed):
    chance = random.Random(seed)
    votes, seats = chance.sample([101, 211, 307, 503, 809, 1301, 2003], 3), chance.randint(1, 4)
    lists = [list(range(1 + 4 * party, 5 + 4 * party)) for party in range(3)]
    case = election(12, seats, *zip(votes, lists, strict=True))
    quotients = [
        (Fraction(total, divisor), candidate)
        for total, slate in zip(votes, lists, strict=True)
        for divisor, candidate in zip(DIVISORS[method], slate, strict=True)
    ]
    classical = tuple(sorted(candidate for _, candidate in sorted(quotients)[-seats:]))
    profile = Profile(case)
    for listed in (None, Batch(profile, all_committees(case))):
        assert apportion(profile, METHODS[method], listed).committee == classical
