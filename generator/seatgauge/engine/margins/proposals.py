"""Few ballots that, marked differently, elect others under any rules. See docs/margins.md."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins.search import Change, Margin, changed
from seatgauge.engine.margins.turns import Recounts, Turn, decided_on, turns

# Plain exchanges get so many steps, and at least so many recounts.
_EXCHANGE_STEPS, _FEWEST_EXCHANGES = 100_000, 6
_RUNNERS_UP = 3


@dataclass(frozen=True)
class _Proposal:
    """Some of a candidate's ballots go to others instead, raising the lowest of those evenly."""

    rows: Integers  # the ballot types, in the order in which they are taken
    places: Integers  # for each, where the new name goes
    takers: dict[int, int]  # their totals, in whole votes
    guess: int  # how many it will take


def propose_margin(recounts: Recounts) -> Margin | None:
    """None if everyone wins, or no change was found within the work limit."""
    election, real = recounts.election, recounts.real
    best, allowed = None, election.voters
    for turn in turns(election, real):
        if turn.gap // (2 * real.unit) > allowed or recounts.left <= 0:
            break
        if recounts.reversing(turn) != real.winners:
            proposal = _reversal(election, real, turn)
            if proposal.guess <= allowed + 1 and (enough := _fewest(recounts, proposal, allowed)):
                best, allowed = (proposal, enough), enough - 1
    stop = max(recounts.left - max(_EXCHANGE_STEPS // recounts.cost, _FEWEST_EXCHANGES), 0)
    for proposal in _exchanges(election, real):
        if recounts.left <= stop or not allowed:
            break
        if enough := _fewest(recounts, proposal, allowed):
            best, allowed = (proposal, enough), enough - 1
    if not best:
        return None
    changes = _changes(election, *best)
    confirmed = changed(election, changes)
    winners = recounts.upset_by((confirmed.rankings, confirmed.weights))
    assert winners
    return Margin(tuple(changes), winners)


def _reversal(election: Election, real: Transcript, turn: Turn) -> _Proposal:
    """The one ahead gives just enough to fall below every rival."""
    totals = [votes // real.unit for votes in real.stages[turn.stage - 1].totals]
    takers, top = {one: totals[one] for one in turn.rivals}, totals[turn.ahead]

    def enough(ballots: int) -> bool:
        return sum(max(top - ballots - total, 0) for total in takers.values()) <= ballots

    rows, places = _held(election, real, turn.ahead, turn.stage)
    return _Proposal(rows, places, takers, bisect_left(range(top + 1), True, key=enough))


def _exchanges(election: Election, real: Transcript) -> Iterator[_Proposal]:
    """From each winner or runner-up to each runner-up, those settled latest first.

    These upset what no one decision does, such as who reaches the quota in time to pass on more.
    """
    stages, winners = decided_on(real), real.winners
    stages = {one: stages.get(one, len(real.stages)) for one in election.standing}
    order = sorted(
        stages, key=lambda one: (-stages[one], -real.stages[stages[one] - 1].totals[one])
    )
    takers = [one for one in order if one not in winners][:_RUNNERS_UP]
    givers = [one for one in order if one in winners or one in takers]
    held: dict[int, Integers] = {}
    for g, t in sorted(product(range(len(givers)), range(len(takers))), key=sum):
        if (giver := givers[g]) != (taker := takers[t]):
            if giver not in held:
                held[giver], _ = _held(election, real, giver, stages[giver])
            rows = held[giver][election.rankings[held[giver], 0] != taker]
            yield _Proposal(rows, np.zeros_like(rows), {taker: 0}, election.voters)


def _held(
    election: Election, real: Transcript, holder: int, stage: int
) -> tuple[Integers, Integers]:
    """The ballot types that are with a candidate by then: first preferences, others that have
    passed through no surplus, and then the rest. Of each kind, the commonest come first.

    With each is the latest place at which a new name would take all of it from the holder.
    """
    rows = np.flatnonzero((election.rankings == holder).any(axis=1))
    rankings, stages = election.rankings[rows], decided_on(real)
    gone = [one for one, at in stages.items() if at < stage and one != holder]
    excluded = sorted(set(gone) - set(real.winners))
    places = (rankings == holder).argmax(axis=1)
    above = np.arange(rankings.shape[1]) < places[:, None]
    reached, whole = (~(above & ~np.isin(rankings, c)).any(axis=1) for c in (gone, excluded))
    order = np.lexsort((-election.weights[rows], above[:, 0], ~whole))
    order = order[reached[order]]
    return rows[order], (places * whole)[order]


def _fewest(recounts: Recounts, proposal: _Proposal, allowed: int) -> int:
    """Up from the guess until others win, and then down while they still do. 0 if they never do."""
    election = recounts.election

    def upsets(ballots: int) -> bool:
        rows, rankings, voters = _remarked(election, proposal, ballots)
        weights = np.concatenate((election.weights, voters))
        np.subtract.at(weights, rows, voters)
        return bool(recounts.upset_by((np.concatenate((election.rankings, rankings)), weights)))

    if not (most := min(allowed, int(election.weights[proposal.rows].sum()))):
        return 0
    low, high, step = 0, min(max(proposal.guess, 1), most), 1
    while not upsets(high):
        if high == most:
            return 0
        low, high, step = high, min(high + step, most), step * 4
    step = 1
    while high - low > 1:
        if upsets(middle := max(high - step, (low + high) // 2)):
            high, step = middle, step * 4
        else:
            low = middle
    return high


def _remarked(
    election: Election, proposal: _Proposal, ballots: int
) -> tuple[Integers, Rankings, Integers]:
    """Ballot types, how they are marked instead, and by how many voters. None grows too long."""
    gifts = _levelled(proposal.takers, ballots)
    taken, given = election.weights[proposal.rows].cumsum(), np.cumsum(list(gifts.values()))
    ends = np.union1d(taken[taken < ballots], given[given > 0])
    rows, places = (each[taken.searchsorted(ends)] for each in (proposal.rows, proposal.places))
    old = election.rankings[rows]
    takers = np.array(list(gifts), old.dtype)[given.searchsorted(ends), None]
    width = old.shape[1]
    keys = np.column_stack((places, np.where(old == takers, width, np.arange(width))))
    new = np.take_along_axis(np.hstack((takers, old)), keys.argsort(axis=1, kind="stable"), 1)
    return rows, new[:, :width], np.diff(ends, prepend=0)


def _levelled(totals: dict[int, int], votes: int) -> dict[int, int]:
    """Each one's share of the votes, if every vote goes to whoever is then lowest."""
    lowest = sorted(totals, key=totals.__getitem__)
    while (pool := votes + sum(totals[one] for one in lowest)) < totals[lowest[-1]] * len(lowest):
        lowest.pop()
    level, extra = divmod(pool, len(lowest))
    return {one: level + (place < extra) - totals[one] for place, one in enumerate(lowest)}


def _changes(election: Election, proposal: _Proposal, ballots: int) -> list[Change]:
    rows, rankings, voters = _remarked(election, proposal, ballots)
    parts = zip(election.rankings[rows].tolist(), rankings.tolist(), voters.tolist(), strict=True)
    changes = [Change(tuple(filter(None, a)), tuple(filter(None, b)), n) for a, b, n in parts]
    return sorted(changes, key=lambda row: (-row.voters, row.from_ranking, row.to_ranking))
