"""The rings, the sieve and the descent, against brute force."""

import itertools
import math
import random
from functools import partial

import numpy as np
import pytest

from seatgauge.engine.measures import MEASURES, claims, listing
from seatgauge.engine.measures.base import ABSENT, Batch, Claim, Profile
from seatgauge.engine.measures.contenders import Contenders
from seatgauge.engine.measures.optimum import all_committees
from tests.engine.societies import society
from tests.helpers import ballots_of, election, random_election


@pytest.mark.parametrize("block", [3, 1000])
def test_the_rings_hold_each_committee_once_at_its_distance(monkeypatch, block):
    monkeypatch.setattr(listing, "_BLOCK", block)
    for seed in range(60):
        chance = random.Random(seed)
        standing = tuple(sorted(chance.sample(range(1, 12), chance.randint(1, 8))))
        seats = chance.randint(1, len(standing))
        centre = tuple(sorted(chance.sample(standing, seats)))
        required = chance.sample(standing, chance.randint(0, min(seats, 3)))
        for exchanges in range(seats + 1):
            blocks = listing.ring(standing, centre, required, exchanges)
            assert sorted(tuple(sorted(row)) for each in blocks for row in each.tolist()) == [
                committee
                for committee in itertools.combinations(standing, seats)
                if {*required} <= {*committee} and len({*committee} - {*centre}) == exchanges
            ]


def recount(case, claim, committee):
    """In voters per seat."""
    candidate, rank, short, shared = claim
    if candidate in committee:
        return 0
    voters = 0
    for weight, ranking in ballots_of(case):
        if candidate in ranking:
            top = {*ranking[: ranking.index(candidate) + 1 if rank == ABSENT else rank]}
            voters += weight * (candidate in top and len(top & {*committee} - {*shared}) < short)
    return voters / (short + len({*shared} & {*committee}))


def passing(profile, known, limit):
    sieve = claims.Sieve(profile, claims.as_bits(profile), known)
    block, passed = np.array(all_committees(profile.election)), []
    while len(block):
        some, block = sieve.first(block, limit, 2)
        assert len(some) == 2 or not len(block)
        passed += map(tuple, some.tolist())
    return passed


@pytest.mark.parametrize("seed", range(30))
def test_the_sieve_recounts_exactly(seed):
    case = random_election(seed, 7, 1 + seed % 5, types=10 * seed + 3, heaviest=10 ** (seed % 6))
    chance, profile = random.Random(seed), Profile(case)
    known = [
        Claim(
            chance.choice(case.standing),
            chance.choice([ABSENT, *range(1, profile.longest + 1)]),
            chance.randint(1, case.seats),
            tuple(chance.sample(case.standing, chance.choice([0, 0, 2]))),
        )
        for _ in range(5)
    ]
    worst = {c: max(recount(case, claim, c) for claim in known) for c in all_committees(case)}
    for value in set(worst.values()):
        for limit in (value + 1e-6, max(0, value - 1e-6)):
            assert passing(profile, known, limit) == [c for c in worst if worst[c] <= limit]


@pytest.mark.parametrize("key", ["pjr_plus", "ejr_plus", "local_stability", "priceability"])
def test_no_claim_is_above_a_value_and_a_witness_gives_its_own(key):
    measure = MEASURES[key]
    for seed in range(12):
        case = random_election(seed, 7, 2 + seed % 4, types=25)
        batch = Batch(Profile(case), all_committees(case))
        known = {*measure.claims(batch.profile)}
        for each in measure.chain():
            known |= {
                *claims.of_witnesses(batch.get(each.score).witnesses, batch.seated[:, 0] == 0)
            }
        values = batch.get(measure.score).values * case.voters / case.seats
        worst = [max(recount(case, claim, c) for claim in known) for c in batch.committees]
        assert (worst <= values + 1e-6).all()
        assert measure.tolerance or worst == pytest.approx(values)
        unelected = (measure.if_unelected(batch.profile) * ~batch.seated).max(axis=1)
        assert (unelected <= values + 1e-6).all()


def begun(case, key):
    found = Contenders(Profile(case), MEASURES[key])
    start = Batch(found.profile, all_committees(case)[-1:])
    found.record(start, found.measure, start.get(found.measure.score), math.inf)
    return found, listing.Listing(found, partial(claims.as_bits, found.profile))


@pytest.mark.parametrize("key", ["pjr_plus", "ejr_plus", "local_stability"])
@pytest.mark.parametrize("seats", [4, 7])
def test_without_parties_few_committees_are_scored(key, seats):
    case = society(seats, 14, seats, 150)
    found, every = begun(case, key)
    budget = found.profile.meter.begin("", 1e12)
    assert every.go_through(found.optimal()[0], math.inf, budget) == (True, True)
    batch = Batch(found.profile, all_committees(case))
    values = batch.get(found.measure.score).values
    assert found.optimal() == tuple(itertools.compress(batch.committees, values == values.min()))
    assert len(found.lowers) - len(found.optimal()) < len(batch) / 4


def test_ties_beyond_those_wanted_are_not_scored():
    case = election(20, 7, *((5, [(n + r) % 20 + 1 for r in range(20)]) for n in range(20)))
    found, every = begun(case, "ejr_plus")
    budget = found.profile.meter.begin("", 1e12)
    assert every.go_through(found.optimal()[0], 5, budget) == (True, False)
    assert 5 <= len(found.optimal()) < 50  # of more than 300


def test_a_listing_that_is_cut_short_says_so():
    found, every = begun(society(0, 14, 5, 150), "ejr_plus")
    budget = found.profile.meter.begin("", 1e6)
    assert every.go_through(found.optimal()[0], 40, budget) == (False, False)


@pytest.mark.parametrize("key", ["pjr_plus", "ejr_plus", "local_stability"])
def test_the_descent_ends_where_no_exchange_helps(key):
    case = society(1, 22, 6, 150, longest=12)
    found, every = begun(case, key)
    start = found.best
    every.descend(found.profile.meter.begin("", 2e8))
    blocks = listing.ring(case.standing, found.optimal()[0], (), 1)
    around = Batch(found.profile, [tuple(sorted(row)) for b in blocks for row in b.tolist()])
    assert start > found.best <= around.get(found.measure.score).values.min()
