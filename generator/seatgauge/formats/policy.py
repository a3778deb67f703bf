"""The one policy for irregular ballots, which applies to every reader's.

A skipped rank closes up, unless --max-skips ends the ballot there. A repeated name keeps its first
place. A ballot ends at an overvote or an equal ranking, unless --overvote skip passes over it, or
--overvote equal keeps it. A withdrawn candidate is passed over. A ballot that then ranks nobody is
not counted. Where those options are not given, the law of --rules stands in for them.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Candidate, Election, Integers, Irregularities, Rankings, ranking_type
from seatgauge.engine.counts import COUNTS
from seatgauge.formats.ballot_box import (
    INVALID,
    SPOILT,
    BallotBox,
    Block,
    Rank,
    block_of,
    one_by_one,
    padded,
    repeats_a_name,
    stacked,
)
from seatgauge.formats.base import ReadOptions
from seatgauge.formats.text import counted

# Why a ballot ranks nobody.
_BLANK, _ONLY_WITHDRAWN = "blank", "only for withdrawn candidates"
_OVERVOTED, _SKIPPED = "overvoted before any choice", "ended by skipped ranks before any choice"
_ALL_EQUAL = "with all the candidates ranked equally"

_Ranking = dict[int, bool]  # the candidates in order, and whether each is level with the next


class Scrutiny:
    """Takes boxes of ballots as marked, and keeps them as they count."""

    def __init__(self, candidates: Sequence[Candidate], options: ReadOptions) -> None:
        self.aside: Counter[str] = Counter()
        self._size, self._options = len(candidates), options
        law = COUNTS[options.rules] if options.rules else options
        self._overvote = options.overvote or law.overvote
        self._max_skips = law.max_skips if options.max_skips is None else options.max_skips
        self._withdrawn = {n for n, candidate in enumerate(candidates, 1) if candidate.withdrawn}
        self._standing = self._size - len(self._withdrawn)
        self._touched: Counter[str] = Counter()
        self._types: Counter[tuple[int, ...]] = Counter()
        self._tied: Counter[tuple[tuple[int, bool], ...]] = Counter()
        self._blocks: list[Block] = []

    def empty(self, box: BallotBox, meanings: dict[int, Rank]) -> None:
        """`meanings` says what each of the box's numbers stands for among the candidates."""
        self.aside += box.aside
        self._touched["invalid"] += box.invalid
        self._add_each(box.marked.items(), meanings)
        while box.blocks:
            self._add_block(*box.blocks.pop(), meanings)

    def ballots(self) -> tuple[Rankings, Integers, NDArray[np.bool_] | None]:
        """An election's `rankings`, `weights` and `tied`."""
        if self._types or not self._blocks:
            self._blocks.append(block_of(self._types))
        if not self._tied:
            return *stacked(self._blocks, self._size), None
        entries, lengths = np.concatenate(list(self._tied)), np.array(list(map(len, self._tied)))
        own, level = (padded(column, lengths) for column in entries.T)
        self._blocks.append((own, np.array(list(self._tied.values()))))
        rankings, weights = stacked(self._blocks, self._size)
        tied = np.zeros(rankings.shape, np.bool_)
        tied[-len(level) :, : level.shape[1]] = level
        return rankings, weights, tied

    def cut_at_ties(self) -> int:
        """The ballots that would say more under --overvote equal."""
        return self._touched["cut_at_tie"]

    def irregularities(self) -> Irregularities:
        return Irregularities(**{kind: self._touched[kind] for kind in vars(Irregularities())})

    def notes(self) -> list[str]:
        """How many ballots each policy touched: if it was asked for, or a law's touched any."""
        notes, most, options, touched = [], self._max_skips, self._options, self._touched
        if self._overvote == "skip" and (options.overvote or touched["passed_over"]):
            ballots = counted(touched["passed_over"], "ballot")
            said = f"An overvote or an equal ranking was passed over on {ballots}"
            notes.append(said + self._by_law("overvote"))
        if self._overvote == "stop" and touched["overvote"] and not options.overvote:
            said = f"{counted(touched['overvote'], 'ballot')} ended at an overvote"
            notes.append(said + self._by_law("overvote"))
        if self._tied:
            notes.append(
                f"Equal rankings were kept on {counted(self._tied.total(), 'ballot')}. "
                "Equal first preferences share the vote."
            )
        if self._options.overvote == "equal" and (unnamed := self._touched["overvote"]):
            ballots = counted(unnamed, "ballot")
            notes.append(f"On {ballots} the file does not say who is in a tie, so it was not kept.")
        if most is not None and (options.max_skips is not None or touched["ended"]):
            gap = (
                f"more than {counted(most, 'skipped rank')} in a row" if most else "a skipped rank"
            )
            said = f"{counted(touched['ended'], 'ballot')} ended at {gap}"
            notes.append(said + self._by_law("max_skips"))
        return notes

    def _by_law(self, keyword: str) -> str:
        """The end of a note on this option."""
        if getattr(self._options, keyword) is not None or not self._options.rules:
            return "."
        rules, option = COUNTS[self._options.rules].name, keyword.replace("_", "-")
        return f", under {rules}; --{option} overrules that."

    def _add_each(
        self, ballots: Iterable[tuple[Sequence[Rank], int]], meanings: dict[int, Rank]
    ) -> None:
        standing: dict[Rank, Rank | None] = {}  # at each different rank; None if it is skipped
        for ranks, weight in ballots:
            for rank in ranks:
                if rank not in standing:
                    marked = {n for number in rank for n in meanings.get(number, (number,))}
                    standing[rank] = tuple(marked - self._withdrawn) if marked else None
            self._add([standing[rank] for rank in ranks], weight)

    def _add(self, ranks: Sequence[Rank | None], weight: int) -> None:
        overvote = self._overvote
        ranking, touched, reason = self._read(ranks, overvote)
        if "overvote" in touched and len(self._read(ranks, "equal")[0]) > len(ranking):
            touched.add("cut_at_tie")
        if overvote == "equal" and any(ranking.values()):
            self._tied[tuple(ranking.items())] += weight
        elif ranking:
            self._types[tuple(ranking)] += weight
        else:
            self._leave_out(reason, weight)
        for kind in touched:
            self._touched[kind] += weight

    def _read(
        self, ranks: Iterable[Rank | None], overvote: str | None
    ) -> tuple[_Ranking, set[str], str]:
        """Also what was irregular, and the reason to give if it ranks nobody."""
        ranking: _Ranking = {}
        touched, gap, reason, most = set(), 0, _BLANK, self._max_skips
        for rank in ranks:
            if rank is None:
                gap += 1
                continue
            if most is not None and gap > most:
                touched.add("ended")
                reason = _SKIPPED
                break
            if gap > 0:
                touched.add("skipped_rank")
            gap = 0
            if SPOILT[0] in rank:
                return ranking, touched, INVALID
            if len(rank) > 1 and overvote == "equal" and min(rank) > 0:
                equals = sorted(one for one in rank if one not in ranking)
                if len(equals) < len(rank):
                    touched.add("repeated_name")
                if len(equals) > 1 and len(ranking) + len(equals) == self._standing:
                    return ranking, touched, _ALL_EQUAL  # To put all the rest last says nothing.
                ranking |= {one: one != equals[-1] for one in equals}
                gap = 1 - len(rank)  # 1, 1, 3 skips no rank.
            elif len(rank) > 1:
                reason = _OVERVOTED
                if overvote != "skip":
                    touched.add("overvote")
                    break
                touched.add("passed_over")
            elif not rank:
                reason = _ONLY_WITHDRAWN if reason == _BLANK else reason
            elif rank[0] in ranking:
                touched.add("repeated_name")
            else:
                ranking[rank[0]] = False
        return ranking, touched, reason

    def _add_block(self, rankings: Rankings, weights: Integers, meanings: dict[int, Rank]) -> None:
        """Regular ballots stay in arrays, but for those that the names' meanings make irregular."""
        numbers = np.zeros(len(meanings) + 1, ranking_type(self._size))
        for number, rank in meanings.items():
            numbers[number] = rank[0] if len(rank) == 1 and rank[0] not in self._withdrawn else 0
        if not np.array_equal(numbers, np.arange(len(numbers))):
            renumbered = numbers[rankings]
            odd = np.zeros(len(weights), bool)
            if labels := [number for number, rank in meanings.items() if len(rank) != 1]:
                odd |= np.isin(rankings, labels, kind="sort").any(axis=1)
            if len(set(meanings.values())) < len(meanings):
                odd |= repeats_a_name(renumbered)
            self._add_each(one_by_one(rankings[odd], weights[odd]), meanings)
            lengths = np.count_nonzero(renumbered, axis=1)
            self._leave_out(_ONLY_WITHDRAWN, int(weights[~odd & (lengths == 0)].sum()))
            kept = ~odd & (lengths > 0)
            renumbered, weights = renumbered[kept], weights[kept]
            rankings = padded(renumbered[renumbered > 0], lengths[kept])
        self._blocks.append((rankings, weights))

    def _leave_out(self, reason: str, ballots: int) -> None:
        self.aside[reason] += ballots
        self._touched["invalid" if reason == INVALID else "blank"] += ballots


def with_withdrawals(election: Election, candidates: Sequence[Candidate]) -> Election:
    """The election with these candidates in place of its own, of whom more have withdrawn."""
    box, scrutiny = BallotBox(), Scrutiny(candidates, ReadOptions(overvote="equal"))
    if election.tied is None:
        box.add_regular(election.rankings, election.weights)
    else:
        for ranking, voters in election.ballots:
            box.add((rank if isinstance(rank, tuple) else (rank,) for rank in ranking), voters)
    box.aside.update(dict(election.set_aside))
    scrutiny.empty(box, {number: (number,) for number in range(1, len(candidates) + 1)})
    rankings, weights, tied = scrutiny.ballots()
    blank = election.irregularities.blank + scrutiny.irregularities().blank
    return replace(
        election,
        candidates=tuple(candidates),
        rankings=rankings,
        weights=weights,
        tied=tied,
        irregularities=replace(election.irregularities, blank=blank),
        set_aside=tuple((+scrutiny.aside).items()),
    )
