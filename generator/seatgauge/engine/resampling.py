"""How firm a result is: redraw the ballots with replacement, and count and judge each draw.

A draw has the same ballot types as the election, so it changes only weights, never the prefix tree.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Committee, Election, Integers
from seatgauge.engine.compiled import entrywise_kernel, unsigned
from seatgauge.engine.counts import COUNTS, SCOTTISH
from seatgauge.engine.counts.count import Count
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.measures.optimum import all_committees, committee_count
from seatgauge.engine.prefixes import PrefixTree, node_masks
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.sets import WORD, Flags, Masks, set_masks

DRAWS = 200
# The work limits: of ballots to draw, of committees to judge, and of ballots' entries to count. The
# Scottish count is compiled, and the others are not.
_MOST_BALLOTS, _MOST_COMMITTEES = 200_000, 20_000
_MOST_ENTRIES, _MOST_ENTRIES_ELSEWHERE = 100_000, 5_000


@dataclass(frozen=True)
class Firmness:
    """Shares of the draws."""

    same_winners: float  # in which the count elects the real winners
    winners_optimal: float | None  # in which those are optimal for PSC; None past the work limit


def can_resample(election: Election) -> bool:
    scottish = election.rules in (None, SCOTTISH)
    if not (scottish or COUNTS[election.rules or ""].steps):  # Such a count is itself a draw.
        return False
    most = _MOST_ENTRIES if scottish else _MOST_ENTRIES_ELSEWHERE
    small = election.voters <= _MOST_BALLOTS and election.rankings.size <= most
    return small and election.seats < len(election.standing)


def resampling_seconds(election: Election) -> float:
    """About how long it takes without the compiler."""
    return can_resample(election) * DRAWS * (3e-7 * election.voters + 4e-6 * len(election.weights))


def resample(profile: Profile, seed: str) -> Firmness:
    election = profile.election
    count = _recounter(election)
    winners, draws = count(election.weights), redrawn(election, seed)
    same = sum(count(weights) == winners for weights in draws) / DRAWS
    if committee_count(election) > _MOST_COMMITTEES or profile.candidates > WORD:
        return Firmness(same, None)
    return Firmness(same, int(optimal_for_psc(profile, winners, draws).sum()) / DRAWS)


def _recounter(election: Election) -> Callable[[Integers], Committee]:
    """Gives the winners by the election's rules, were these the voters of each ballot type."""
    steps = COUNTS[election.rules or SCOTTISH].steps
    if not steps or (election.rules in (None, SCOTTISH) and not election.lots):
        return scottish_stv.recounter(election)

    def winners(weights: Integers) -> Committee:
        cast = weights > 0
        return Count(election, (election.rankings[cast], weights[cast])).run(steps).winners

    return winners


def redrawn(election: Election, seed: str) -> Integers:
    """[draw, ballot type]: its voters, among as many ballots as were cast."""
    # Raw words from the bit generator: numpy keeps these, unlike its samplers, the same for good.
    generator = np.random.PCG64(int.from_bytes(hashlib.sha256(seed.encode()).digest()))
    type_of = np.repeat(np.arange(len(election.weights)), election.weights)
    draws = np.zeros((DRAWS, len(election.weights)), np.int64)
    for weights in draws:
        words = generator.random_raw((election.voters + 1) // 2)
        _tally(words.astype("<u8", copy=False).view("<u4"), type_of, weights)
    return draws


@entrywise_kernel
def _tally(words: NDArray[np.uint32], type_of: Integers, weights: Integers) -> None:
    for ballot in range(len(type_of)):
        weights[unsigned(type_of[unsigned(words[ballot] * len(type_of) >> 32)])] += 1


def optimal_for_psc(profile: Profile, winners: Committee, draws: Integers) -> Flags:
    """By draw: whether no committee has a lower PSC value than the winners."""
    seats, committees = profile.election.seats, all_committees(profile.election)
    coalitions, voters = _coalitions(profile.tree, draws)
    sizes, masks = np.bitwise_count(coalitions), set_masks(np.array(committees), WORD).view("u8")
    # Every committee leaves out one of the leaders on first preferences, so no value is below the
    # last of theirs, and a smaller coalition sets none.
    alone = np.sort(voters[sizes == 1], axis=0)
    least = alone[-seats - 1] if len(alone) > seats else 0
    claims = np.zeros((len(committees), len(draws)))  # the best, in voters for each seat
    for index in np.flatnonzero((voters >= least).any(axis=1)):
        held = np.bitwise_count(masks & coalitions[index])
        short = held < min(sizes[index], seats)
        claims[short] = np.maximum(claims[short], voters[index] / (held[short, None] + 1.0))
    optimal: Flags = claims[committees.index(winners)] == claims.min(axis=0)
    return optimal


def _coalitions(tree: PrefixTree, draws: Integers) -> tuple[Masks, Integers]:
    """Each solid coalition's mask, and its voters by draw."""
    masks = node_masks(tree).view("u8")
    nodes = np.argsort(masks)
    coalitions, starts = np.unique(masks[nodes], return_index=True)
    # The ballot types are sorted, so those that begin with one prefix are a run.
    types_before = np.concatenate(([0], np.cumsum(tree.ending > 0)))
    running = np.zeros((draws.shape[1] + 1, len(draws)), np.int32)
    running[1:] = draws.cumsum(axis=1).T
    voters = running[types_before[tree.after[nodes]]] - running[types_before[nodes]]
    return coalitions, np.add.reduceat(voters, starts, dtype=np.int32)
