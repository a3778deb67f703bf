"""New South Wales councils, 2012 to 2017: only whole papers move, and a surplus is drawn at random.

Sections are those of the Electoral Commission's functional requirements for its count, as
ConcreteSTV cites them. They put Schedule 5 to the Local Government (General) Regulation 2005, as it
then stood, into steps. The count is repeated hundreds of times, so it is a kernel.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.compiled import kernel
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.chances import Draw
from seatgauge.engine.counts.papers import END, next_preference
from seatgauge.engine.counts.sheet import Sheet, transcribe
from seatgauge.engine.rules.base import Flags, droop_quota, flagged, standing_flags

# The columns of `papers`, which has a row for each ballot type. A candidate's papers are a chain
# of rows, the latest to arrive first. When some of a row's papers move, the rest are set aside.
_NUMBER, _ARRIVED, _LINK, _NEXT = range(4)


def draws(election: Election, seed: int) -> Iterator[Draw]:
    """The count, again and again. Lots that are not on record are drawn afresh each time."""
    generator = np.random.Generator(np.random.PCG64(seed % 2**64))
    lots = np.zeros((len(election.lots), len(election.candidates) + 1), np.int64)
    for row, lot in zip(lots, election.lots, strict=True):
        for favour, group in enumerate(lot, 1):
            row[list(group)] = favour
    ballots = election.rankings, election.weights, standing_flags(election)
    while True:
        sheet = Sheet(*_count(*ballots, election.seats, droop_quota(election), lots, generator))
        yield flagged(sheet.elected_at > 0), partial(transcribe, election, sheet)


@kernel
def _count(
    rankings: Rankings,
    weights: Integers,
    standing: Flags,
    seats: int,
    quota: int,
    lots: Integers,
    generator: np.random.Generator,
) -> tuple[Integers, Integers, Integers, Integers, Integers]:
    size, continuing = len(standing), standing.copy()
    votes, source = np.zeros((size, size), np.int64), np.zeros(size, np.int64)
    elected_at, excluded_at = np.zeros(size, np.int64), np.zeros(size, np.int64)
    transferable, parcel_from = np.zeros(size, np.int64), np.zeros(size, np.int64)
    papers, latest = np.empty((len(weights), 4), np.int64), np.zeros(size, np.int64) + END
    changed_at = np.zeros(size, np.int64)  # the last stage at which each total did
    for row in range(len(weights)):
        _give(papers, latest, votes[0], row, weights[row], rankings[row, 0], 0)
    stage = run_from = 0  # The last parcel is what has arrived since stage `run_from`.
    while True:
        totals, before = votes[stage], seats
        # After a surplus, nobody is elected while another is due.
        if not (elected_at[source[stage]] and _surplus_due(totals, continuing, elected_at, quota)):
            for one in range(size):  # 1.4.8
                if continuing[one] and totals[one] >= quota:
                    continuing[one], elected_at[one], parcel_from[one] = False, stage + 1, run_from
                    seats -= 1
            if _last_seats(totals, continuing, elected_at, quota, seats, stage):  # 1.4.11
                break
        if seats < before or not elected_at[source[stage]]:
            run_from = stage + 1
        if _surplus_due(totals, continuing, elected_at, quota):  # 1.4.12
            due = _first_elected(totals, elected_at, quota)
            chosen = _pick(votes, changed_at, stage, due, 1, lots, generator)
        else:  # 1.4.25
            chosen = _pick(votes, changed_at, stage, continuing, -1, lots, generator)
            run_from = stage + 1
            continuing[chosen], excluded_at[chosen] = False, stage + 1
            if continuing.sum() == seats:  # 1.4.27: the papers stay where they are.
                _last_seats(totals, continuing, elected_at, quota, seats, stage)
                break
            excluded_at[chosen] += 1
        stage += 1
        for one in range(size):
            votes[stage, one] = totals[one]
        source[stage], votes[stage, chosen] = chosen, quota if elected_at[chosen] else 0
        piles = _sort(rankings, papers, latest[chosen], parcel_from[chosen], continuing)
        moving, transferable[stage] = totals[chosen] - votes[stage, chosen], piles[1:].sum()
        votes[stage, 0] += max(moving - transferable[stage], 0)
        shares = _shares(votes, changed_at, stage - 1, piles, moving, lots, generator)
        _move(papers, latest, votes[stage], chosen, piles, shares, stage, generator)
        for one in range(size):
            if votes[stage, one] != totals[one]:
                changed_at[one] = stage
    end = stage + 1
    return votes[:end], source[:end], elected_at, excluded_at, transferable[:end]


@kernel
def _waiting(totals: Integers, elected_at: Integers, quota: int) -> int:
    surpluses = 0
    for one in range(len(totals)):
        if elected_at[one]:
            surpluses += totals[one] - quota
    return surpluses


@kernel
def _surplus_due(totals: Integers, continuing: Flags, elected_at: Integers, quota: int) -> bool:
    """Surpluses wait while their sum is at most the gap between the two lowest."""
    lowest = second = 1 << 62
    for one in range(len(totals)):
        if continuing[one]:
            lowest, second = min(lowest, totals[one]), min(second, max(lowest, totals[one]))
    return _waiting(totals, elected_at, quota) > second - lowest


@kernel
def _first_elected(totals: Integers, elected_at: Integers, quota: int) -> Flags:
    """Of those with a surplus."""
    first, among = len(totals), np.zeros(len(totals), np.bool_)
    for one in range(len(totals)):
        if elected_at[one] and totals[one] > quota:
            first = min(first, elected_at[one])
    for one in range(len(totals)):
        among[one] = elected_at[one] == first and totals[one] > quota
    return among


@kernel
def _last_seats(
    totals: Integers, continuing: Flags, elected_at: Integers, quota: int, seats: int, stage: int
) -> bool:
    """Elect the leaders if nobody else is left, or they cannot be caught. Are the seats full?"""
    others, last = continuing.copy(), 0
    for _ in range(seats):
        last = 0
        for one in range(len(totals)):
            if others[one] and (last == 0 or totals[one] > totals[last]):
                last = one
        others[last] = False
    rest = _waiting(totals, elected_at, quota)
    for one in range(len(totals)):
        rest += others[one] * totals[one]
    if seats and others.sum() and totals[last] <= rest:
        return False
    for one in range(len(totals)):
        if continuing[one] and not others[one]:
            elected_at[one] = stage + 1
    return True


@kernel
def _pick(
    votes: Integers,
    changed_at: Integers,
    stage: int,
    among: Flags,
    sign: int,
    lots: Integers,
    generator: np.random.Generator,
) -> int:
    """The highest (sign 1) or lowest (-1). A tie goes to countback, and then to a lot."""
    tied = among.copy()
    while stage >= 0 and _narrow(tied, votes[stage], sign) > 1:
        level_from = 0  # They have been level since the last change to any of their totals.
        for one in range(len(tied)):
            level_from = max(level_from, changed_at[one] * tied[one])
        stage = min(stage, level_from) - 1
    for lot in range(len(lots)):
        differing = 0
        for one in range(len(tied)):
            differing += tied[one] != (lots[lot, one] > 0)
        if not differing:
            _narrow(tied, lots[lot], sign)
    left, one = int(generator.random() * tied.sum()), -1
    while left >= 0:
        one += 1
        left -= int(tied[one])
    return one


@kernel
def _narrow(among: Flags, figures: Integers, sign: int) -> int:
    """Keep those with the highest figure (sign 1) or the lowest (-1), and say how many they are."""
    best, kept = -(1 << 62), 0
    for one in range(len(among)):
        if among[one]:
            best = max(best, sign * figures[one])
    for one in range(len(among)):
        among[one] &= sign * figures[one] == best
        kept += int(among[one])
    return kept


@kernel
def _sort(
    rankings: Rankings, papers: Integers, row: int, since: int, continuing: Flags
) -> Integers:
    """The papers that arrived since a stage, counted by next preference. The chain ends there."""
    piles = np.zeros(len(continuing), np.int64)
    while row != END:
        papers[row, _NEXT] = 0
        if papers[row, _ARRIVED] < since:
            papers[row, _LINK] = END
        else:
            papers[row, _NEXT] = next_preference(rankings, row, continuing)
            piles[papers[row, _NEXT]] += papers[row, _NUMBER]
        row = papers[row, _LINK]
    return piles


@kernel
def _shares(
    votes: Integers,
    changed_at: Integers,
    stage: int,
    piles: Integers,
    moving: int,
    lots: Integers,
    generator: np.random.Generator,
) -> Integers:
    """How many of each pile's papers move: all, or shares of a surplus by largest remainders.

    Equal remainders go to the larger share, then by countback, and then by lot.
    """
    transferable, shares = piles[1:].sum(), piles.copy()
    if transferable <= moving:
        return shares
    remainders, waiting = np.zeros(len(piles), np.int64), np.zeros(len(piles), np.bool_)
    for one in range(1, len(piles)):
        shares[one], remainders[one] = divmod(piles[one] * moving, transferable)
        waiting[one] = piles[one] > 0
    for _ in range(moving - shares[1:].sum()):
        tied = waiting.copy()
        _narrow(tied, remainders, 1)
        _narrow(tied, shares, 1)
        one = _pick(votes, changed_at, stage, tied, 1, lots, generator)
        shares[one], waiting[one] = shares[one] + 1, False
    return shares


@kernel
def _move(
    papers: Integers,
    latest: Integers,
    totals: Integers,
    source: int,
    piles: Integers,
    shares: Integers,
    stage: int,
    generator: np.random.Generator,
) -> None:
    """Draw each pile's share of its papers, every choice of them being equally likely."""
    row = latest[source]
    while row != END:
        following, recipient = papers[row, _LINK], papers[row, _NEXT]
        if recipient:
            taken = _drawn(papers[row, _NUMBER], piles[recipient], shares[recipient], generator)
            piles[recipient] -= papers[row, _NUMBER]
            shares[recipient] -= taken
            if taken:
                _give(papers, latest, totals, row, taken, recipient, stage)
        row = following


@kernel
def _drawn(papers: int, pile: int, wanted: int, generator: np.random.Generator) -> int:
    """How many of a pile's top `papers` are among so many drawn from the whole of it.

    It is the same to ask that of the other papers, or to ask how many of those drawn are on top.
    So this goes through whichever are fewest.
    """
    if wanted == pile:
        return papers
    part = min(papers, pile - papers)
    few, many, both = min(part, wanted), max(part, wanted), 0
    for left in range(pile, pile - few, -1):
        both += generator.random() * left < many - both
    return both if part == papers else wanted - both


@kernel
def _give(
    papers: Integers,
    latest: Integers,
    totals: Integers,
    row: int,
    number: int,
    recipient: int,
    stage: int,
) -> None:
    papers[row, _NUMBER], papers[row, _ARRIVED] = number, stage
    papers[row, _LINK], latest[recipient] = latest[recipient], row
    totals[recipient] += number


COUNTING = Counting(
    "the rules that New South Wales used until 2017",
    "Only whole papers move. A surplus is drawn at random from the last papers that the winner "
    "received, so the same ballots can elect different people. A surplus waits while it is too "
    "small to save the lowest candidate.",
    steps=None,
    draws=draws,
    overvote="stop",  # Clause 2.
    max_skips=0,
)
