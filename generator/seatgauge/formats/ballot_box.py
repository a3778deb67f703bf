"""A file's ballots as they were marked, before any policy; and its records that are set aside."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import MAX_CANDIDATES, Integers, Rankings, check_ballots, ranking_type

# The candidates marked at one rank: none if it is skipped, several for an equal ranking.
Rank = tuple[int, ...]
OVERVOTE: Rank = (-1, -2)  # several, where the file does not say which
SPOILT: Rank = (-3, -4)  # the file's word that the ballot is invalid from here on
Entries = NDArray[np.integer[Any]]  # candidate numbers
Block = tuple[Rankings, Integers]  # rankings, padded with 0, and their weights

INVALID, OTHER_CONTEST = "marked invalid", "without this contest"


class BallotBox:
    def __init__(self) -> None:
        self.ballots = 0  # all that were put in, whether or not they will count
        self.marked: Counter[tuple[Rank, ...]] = Counter()
        self.blocks: list[Block] = []  # of ballots with a different candidate at each rank
        self.aside: Counter[str] = Counter()  # records that are no ballots here, by reason
        self.invalid = 0
        self._ranks: dict[Rank, Rank] = {}  # one copy of each

    def add(self, ranks: Iterable[Rank], weight: int, line: int | None = None) -> None:
        self.ballots += weight
        check_ballots(self.ballots, line)
        own = list(ranks)
        if weight:
            self.marked[tuple(map(self._ranks.setdefault, own, own))] += weight

    def add_regular(self, rankings: Rankings, weights: Integers) -> None:
        """Rankings that each name someone, and nobody twice."""
        self.ballots += int(weights.sum())
        check_ballots(self.ballots)
        self.blocks.append((rankings, weights))

    def add_entries(self, entries: Entries, lengths: Integers, weights: Integers) -> None:
        """Any rankings, laid end to end."""
        rankings = padded(entries, lengths)
        if (odd := repeats_a_name(rankings) | (lengths == 0)).any():
            for ranks, weight in one_by_one(rankings[odd], weights[odd]):
                self.add(ranks, weight)
            rankings, weights = rankings[~odd], weights[~odd]
        self.add_regular(rankings, weights)

    def set_aside(self, reason: str, records: int) -> None:
        """`reason` follows a number in the report's sum: '3 never submitted'."""
        self.aside[reason] += records

    def reject(self, records: int, reason: str = INVALID) -> None:
        """Set aside ballots that the file itself rules out."""
        self.invalid += records
        self.set_aside(reason, records)

    @cached_property
    def weights(self) -> Integers:
        """Of the different ballots in the full box, in the order of `marking`."""
        own = np.array(list(self.marked.values()), np.int64)
        return np.concatenate([own, *(weights for _, weights in self.blocks)])

    def marking(self, candidates: list[int]) -> NDArray[np.bool_]:
        """Which of the different ballots in the full box mark any of these candidates."""
        own = np.zeros(len(self.marked), bool)
        own[list(chain.from_iterable(self._rows[number] for number in candidates))] = True
        others = (np.isin(block, candidates, kind="sort").any(axis=1) for block, _ in self.blocks)
        return np.concatenate([own, *others])

    def places(self, candidates: list[int]) -> set[int]:
        """The ranks, from 0, at which any of these candidates is marked."""
        found = {
            place
            for ranks in self.marked
            for place, rank in enumerate(ranks)
            if any(number in rank for number in candidates)
        }
        for block, _ in self.blocks:
            found.update(np.flatnonzero(np.isin(block, candidates).any(axis=0)).tolist())
        return found

    @cached_property
    def _rows(self) -> defaultdict[int, list[int]]:
        rows = defaultdict(list)
        for row, ranks in enumerate(self.marked):
            for number in chain.from_iterable(ranks):
                rows[number].append(row)
        return rows


def in_order(marks: Iterable[tuple[int, int]]) -> list[Rank]:
    """A ballot's ranks, from its marks: each a rank from 1, and a candidate."""
    ranks, last = list[Rank](), 0
    for rank, candidate in sorted(marks):
        ranks += [()] * min(rank - last, MAX_CANDIDATES)
        ranks[-1] += (candidate,)
        last = rank
    return ranks


def highest_first(ranks: list[Rank]) -> list[Rank]:
    """Points as ranks. A number that the voter did not use is no skipped rank."""
    return [rank for rank in reversed(ranks) if rank]


def one_by_one(rankings: Rankings, weights: Integers) -> Iterable[tuple[list[Rank], int]]:
    ballots = (list[Rank]((number,) for number in row.tolist() if number) for row in rankings)
    return zip(ballots, weights.tolist(), strict=True)


def padded(entries: Entries, lengths: Integers) -> Rankings:
    """Rankings of these lengths, from their entries laid end to end."""
    longest = int(lengths.max(initial=1))
    rankings = np.zeros((len(lengths), longest), ranking_type(int(entries.max(initial=0))))
    rankings[np.arange(longest) < lengths[:, None]] = entries
    return rankings


def block_of(rankings: Counter[tuple[int, ...]]) -> Block:
    entries = np.fromiter(chain.from_iterable(rankings), np.uint16)
    lengths = np.fromiter(map(len, rankings), np.int64)
    return padded(entries, lengths), np.array(list(rankings.values()), np.int64)


def stacked(blocks: list[Block], candidates: int) -> Block:
    """One block of all. It empties the list as it goes, for a state's ballots are large."""
    if len(blocks) == 1:
        return blocks.pop()
    weights = np.concatenate([weights for _, weights in blocks])
    longest, row = max(part.shape[1] for part, _ in blocks), len(weights)
    rankings = np.zeros((row, longest), ranking_type(candidates))
    while blocks:
        part = blocks.pop()[0]
        rankings[row - len(part) : row, : part.shape[1]] = part
        row -= len(part)
    return rankings, weights


def repeats_a_name(rankings: Rankings) -> NDArray[np.bool_]:
    """For each ranking."""
    ordered = np.sort(rankings.astype(np.int32), axis=1)  # the type that numpy sorts fastest
    repeats = (ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0)
    return np.asarray(repeats.any(axis=1))
