"""Claims: groups of voters that are recounted, exactly, against many committees.

A cut only estimates what other winners do for its group. Without parties that rules out little,
as every voter is served by someone else. A recount takes a few instructions for 64 ballots, and
the group that rules out one committee mostly rules out the next.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from seatgauge.election import Integers
from seatgauge.engine.compiled import entrywise_kernel, popcount, unsigned
from seatgauge.engine.measures.base import ABSENT, Claim, Profile, Witnesses
from seatgauge.engine.sets import WORD, Flags, from_mask

_MOST_BITS = 1_000_000_000  # Ballots too many for that are not recounted.
_STEPS_PER_CALL, _OPERATIONS_PER_STEP = 30_000, 3
_COLUMNS = "coalition", "candidate", "rank", "seats_due", "winners"


def without_winners(profile: Profile) -> Iterator[Claim]:
    """For each candidate and rank, the voters who have that candidate so high, and no winner."""
    new = np.diff(profile.support, axis=1) > 0
    return (Claim(candidate, rank + 1) for candidate, rank in np.argwhere(new).tolist())


def of_witnesses(witnesses: Witnesses, chosen: Flags) -> Iterator[Claim]:
    """Those of the chosen committees. A solid coalition has its candidates as its top."""
    rows = chosen[witnesses.committee]
    columns = (getattr(witnesses, name)[rows].tolist() for name in _COLUMNS)
    for coalition, candidate, rank, due, winners in zip(*columns, strict=True):
        held = from_mask(winners)
        if coalition:
            candidate, rank = from_mask(coalition & ~winners)[0], len(from_mask(coalition))
        if due != ABSENT:
            yield Claim(candidate, rank, due - len(held), held)


class Ballots(NamedTuple):
    """Sets of voters as bits. A ballot type has a bit for each 1 in its weight, in binary."""

    weights: Integers  # by word: of each of its bits
    # [table, candidate, word]: who has the candidate in their top. That is the top r in table r,
    # and in table -c it reaches down to candidate c.
    tops: Integers


def steps_to_index(profile: Profile) -> float:
    """Infinite if the ballots are too many."""
    rows = WORD * _words(profile)
    bits = (profile.longest + profile.candidates + 1) * (profile.candidates + 1) * rows
    return bits if bits <= _MOST_BITS else np.inf


def steps_to_sift(profile: Profile) -> float:
    """For one committee, as a rule."""
    return profile.election.seats * (_words(profile) + 15)


def as_bits(profile: Profile) -> Ballots:
    profile.meter.spend(steps_to_index(profile))
    powers = _by_power(profile.election.weights)
    rows = np.concatenate([np.pad(r, (0, -len(r) % WORD), constant_values=-1) for r in powers])
    weights = np.repeat(1 << np.arange(len(powers)), [-(-len(r) // WORD) for r in powers])
    ranks = profile.ranks[:, rows]
    ranked = (ranks <= profile.longest) & (rows >= 0)
    reaches = [*range(profile.longest + 1), *ranks[:0:-1]]
    tops = [np.packbits(ranked & (ranks <= reach), axis=1) for reach in reaches]
    return Ballots(weights, np.ascontiguousarray(tops).view(np.int64))


def _by_power(weights: Integers) -> list[Integers]:
    return [np.flatnonzero(weights >> bit & 1) for bit in range(int(weights.max()).bit_length())]


def _words(profile: Profile) -> int:
    return sum(-(-len(rows) // WORD) for rows in _by_power(profile.election.weights))


class Sieve:
    """It lets through the committees that none of its claims puts above a limit."""

    def __init__(self, profile: Profile, ballots: Ballots, claims: Iterable[Claim]) -> None:
        self._profile, self._ballots = profile, ballots
        self._known: set[Claim] = set()
        self._claims = np.zeros((0, 4), np.int64)  # table, candidate, short, voters at most
        self._shared = np.zeros((0, profile.candidates + 1), np.bool_)
        self._order = np.zeros(0, np.int64)  # the latest to be of use first
        self.learn(claims)

    def learn(self, claims: Iterable[Claim]) -> None:
        new = [claim for claim in dict.fromkeys(claims) if claim not in self._known]
        if not new:
            return
        self._known.update(new)
        support = self._profile.support
        rows = [(-c if r == ABSENT else r, c, short, support[c, r]) for c, r, short, _ in new]
        shared = np.zeros((len(new), self._shared.shape[1]), np.bool_)
        for flags, claim in zip(shared, new, strict=True):
            flags[list(claim.shared)] = True
        self._order = np.concatenate((np.arange(len(new)) + len(self._order), self._order))
        self._claims = np.concatenate((self._claims, rows))
        self._shared = np.concatenate((self._shared, shared))

    def first(self, block: Integers, limit: float, most: int) -> tuple[Integers, Integers]:
        """Up to `most` of the block's committees that pass, and the rest of the block."""
        passed = np.zeros(len(block), np.bool_)
        holding = np.zeros((block.shape[1] + 1, len(self._ballots.weights)), np.int64)
        known = self._ballots.weights, self._ballots.tops, self._claims, self._shared, self._order
        tried, operations = _sift(*known, block, limit, most, holding, passed)
        self._profile.meter.spend(_STEPS_PER_CALL + operations / _OPERATIONS_PER_STEP)
        return block[passed], block[tried:]


@entrywise_kernel
def _sift(
    weights: Integers,
    tops: Integers,
    claims: Integers,
    shared: Flags,
    order: Integers,
    block: Integers,
    limit: float,
    most: int,
    holding: Integers,
    passed: Flags,
) -> tuple[int, int]:
    """Returns the committees tried, and the operations made. holding[l]: those with l winners."""
    seats, words, work = block.shape[1], len(weights), 0
    for index in range(len(block)):
        passed[index] = True
        for place in range(len(order)):
            claim = order[place]
            candidate, short = claims[claim, 1], claims[claim, 2]
            due, elected, work = short, False, work + 2 * seats
            for seat in range(seats):
                due += shared[claim, unsigned(block[index, seat])]
                elected |= block[index, seat] == candidate
            if elected or claims[claim, 3] <= limit * due:
                continue
            table, voters = unsigned(claims[claim, 0] % len(tops)), 0
            for held in range(short + 1):
                for word in range(words):
                    holding[held, word] = 0 if held else -1
            for seat in range(seats):
                winner = unsigned(block[index, seat])
                for held in range(0 if shared[claim, winner] else min(short, seat + 1), 0, -1):
                    more, fewer = unsigned(held), unsigned(held - 1)
                    for word in range(words):
                        holding[more, word] |= holding[fewer, word] & tops[table, winner, word]
            for word in range(words):
                left = tops[table, unsigned(candidate), word] & ~holding[unsigned(short), word]
                voters += weights[word] * popcount(left)
            work += short * seats * (words + 5)
            if voters > limit * due:
                for later in range(place, 0, -1):
                    order[later] = order[later - 1]
                order[0], passed[index] = claim, False
                break
        most -= passed[index]
        if most == 0:
            return index + 1, work
    return len(block), work
