"""The search for few ballots that, marked differently, elect others. See docs/margins.md."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from seatgauge.election import Committee, Election, Integers
from seatgauge.engine.counts.transcript import Transcript
from seatgauge.engine.margins import kernels as k
from seatgauge.engine.margins.counter import Counter, Edit, Ranking
from seatgauge.engine.margins.rewrites import simple_rewrite
from seatgauge.engine.margins.tidy import tidy
from seatgauge.engine.rules import scottish_stv

# The limit is in steps, never in seconds, so that every machine finds the same change.
_STEPS_PER_TYPE, _FEWEST_STEPS, _MOST_STEPS = 3_600, 600_000, 80_000_000
# A plan's descents, in turn: how far needs other than the worst are heeded, and whether every
# decision is forced or only the plan's own.
_DESCENTS = tuple(product((0.25, 0.08, 1.0), (False, True)))


@dataclass(frozen=True)
class Change:
    from_ranking: Ranking
    to_ranking: Ranking
    voters: int


@dataclass(frozen=True)
class Margin:
    """Changes that would have been enough. Fewer may exist."""

    changes: tuple[Change, ...]
    committee: Committee  # who then wins

    @property
    def ballots_changed(self) -> int:
        return sum(change.voters for change in self.changes)


def find_margin(election: Election, transcript: Transcript, effort: int = 1) -> Margin | None:
    """None if everyone wins, or no change free of ties was found. `effort` multiplies the limit."""
    if election.seats == len(election.standing):
        return None
    work = min(max(_STEPS_PER_TYPE * len(election.weights), _FEWEST_STEPS), _MOST_STEPS)
    counter = Counter(election, transcript, work * effort)
    edit = _search(counter, _swaps(election, transcript), election.voters)
    allowed = sum(edit.values()) - 1 if edit else election.voters
    edit = simple_rewrite(election, counter, allowed) or edit
    if not edit:
        return None
    rows = [Change(counter.ranking(old), new, n) for (old, new), n in tidy(counter, edit).items()]
    rows.sort(key=lambda row: (-row.voters, row.from_ranking, row.to_ranking))
    recount = scottish_stv.count(changed(election, rows))
    assert recount.committee != transcript.winners
    assert not recount.tie_broken
    return Margin(tuple(rows), recount.committee)


def _swaps(election: Election, transcript: Transcript) -> Iterator[tuple[int, int]]:
    """Each loser with each winner, the likeliest to change places first."""
    peak = np.max([stage.totals for stage in transcript.stages], axis=0).tolist()
    elected = {d.candidate: d.stage for d in transcript.decisions if d.status == "elected"}
    losers = sorted(
        (one for one in election.standing if one not in elected), key=lambda c: -peak[c]
    )
    winners = sorted(transcript.winners, key=lambda c: (-elected[c], peak[c]))
    places = sorted(product(range(len(losers)), range(len(winners))), key=sum)
    return ((losers[loser], winners[winner]) for loser, winner in places)


def _search(counter: Counter, swaps: Iterator[tuple[int, int]], allowed: int) -> Edit:
    """Best first through the plans, each of which forces one more decision than its parent."""
    best: Edit = {}
    seen: set[int] = set()
    untried: list[tuple[int, int, int, Integers]] = []
    unturned: list[tuple[float, int, int, int, Integers]] = []

    def offer(plan: Integers, depth: int, stage: int) -> None:
        need = counter.count(plan)
        if (path := counter.path) not in seen:
            seen.add(path)
            heapq.heappush(unturned, (need * 1.5**depth, len(seen), depth, stage, plan))
            if need <= allowed:
                heapq.heappush(untried, (0, need, len(seen), plan))

    reserve = counter.work * 3 // 4
    for swap in swaps:
        plan = counter.free.copy()
        plan[k.KEPT, 0], plan[k.BARRED, 0] = swap
        offer(plan, 0, 0)
        if counter.work < reserve:
            break
    retrying = 0  # the steps spent on second tries, less those spent on making plans
    while counter.work > 0 and allowed and (untried or unturned):
        before = counter.work
        if untried and (retrying <= 0 or not unturned or untried[0][0] == 0):
            tries, need, number, plan = heapq.heappop(untried)
            if need <= allowed:
                softness, freeze = _DESCENTS[tries]
                steered = counter.frozen(plan) if freeze else plan
                if edit := counter.descend(steered, allowed, softness):
                    best, allowed = edit, sum(edit.values()) - 1
                if tries + 1 < len(_DESCENTS):
                    heapq.heappush(untried, (tries + 1, need, number, plan))
            retrying += (before - counter.work) * (tries > 0)
        else:
            _, _, depth, first, plan = heapq.heappop(unturned)
            for kind, candidate, stage in counter.turnings(plan, first, allowed):
                if counter.work > 0:
                    turned = plan.copy()
                    turned[kind, candidate] = stage
                    offer(turned, depth + 1, stage - (kind == k.HOLD))
            retrying -= before - counter.work
    return best


def changed(election: Election, changes: list[Change]) -> Election:
    types, width = election.rankings.shape
    width = max(width, *(len(change.to_ranking) for change in changes))
    rankings = np.zeros((types + len(changes), width), election.rankings.dtype)
    rankings[:types, : election.rankings.shape[1]] = election.rankings
    weights = np.concatenate((election.weights, [change.voters for change in changes]))
    rows = rankings[:types].view(f"V{width * rankings.itemsize}").ravel()
    for row, change in enumerate(changes, types):
        old = np.zeros(width, rankings.dtype)
        old[: len(change.from_ranking)] = change.from_ranking
        weights[np.flatnonzero(rows == old.view(rows.dtype))[0]] -= change.voters
        rankings[row, : len(change.to_ranking)] = change.to_ranking
    assert weights.min() >= 0
    return replace(election, rankings=rankings, weights=weights)
