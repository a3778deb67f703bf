"""The turning points of a count by any rules, read from its transcript and tried by recounts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, permutations

from seatgauge.election import Committee, Election
from seatgauge.engine.counts.count import Ballots, Count, Steps
from seatgauge.engine.counts.transcript import Ground, Transcript

# The limit is in steps, never in seconds, so that every machine gives the same answer. A recount
# takes about one for each ballot type, and so many for each stage.
_STEPS, _PER_STAGE = 12_000_000, 300
_MOST_WAYS = 16  # in which new lots could fall


@dataclass(frozen=True)
class Turn:
    """Two candidates at the end of a stage, of whom the count favoured the one `ahead`."""

    gap: int
    stage: int
    # last_seat or exclusion, if `behind` was then excluded, as the last loser or an earlier one.
    # Otherwise the ground on which `ahead` filled the last seat, when `behind` led those left.
    decision: str
    ahead: int
    behind: int
    rivals: Committee  # all whom `ahead` would have had to fall below


class Recounts:
    """An election's count, and as many others as its size allows."""

    def __init__(self, election: Election, steps: Steps, real: Transcript) -> None:
        self.election, self.steps, self.real = election, steps, real
        self.cost = len(election.weights) + _PER_STAGE * len(real.stages)
        self.left = _STEPS // self.cost
        self._reversed: dict[Turn, Committee] = {}

    def upset_by(self, ballots: Ballots) -> Committee | None:
        """Who wins instead on these ballots, if others do however any new lot falls."""
        found, ways = {self.real.winners}, [self.election.lots]
        for lots in ways:
            self.left -= 1
            count = Count(self.election, ballots, traced=False)
            count.lots = lots
            recount = count.run(self.steps)
            found.add(recount.winners)
            if new := [t for t in recount.unrecorded_lots if t not in self.real.unrecorded_lots]:
                orders = islice(permutations((one,) for one in new[0]), _MOST_WAYS)
                ways += [(*lots, order) for order in orders]
            if recount.winners == self.real.winners or len(found) > 2 or len(ways) > _MOST_WAYS:
                return None
        return recount.winners

    def reversing(self, turn: Turn) -> Committee:
        """Who wins if that one decision goes the other way."""
        if turn.decision not in ("exclusion", "last_seat"):
            return tuple(sorted({*self.real.winners, turn.behind} - {turn.ahead}))
        if turn not in self._reversed:
            self.left -= 1
            self._reversed[turn] = _Overruled(self.election, turn).run(self.steps).winners
        return self._reversed[turn]


class _Overruled(Count):
    def __init__(self, election: Election, turn: Turn) -> None:
        super().__init__(election, traced=False)
        self._turn = turn

    def exclude(self, candidates: Sequence[int], ground: Ground) -> Sequence[int]:
        turn = self._turn
        if len(self.stages) == turn.stage:
            candidates = [turn.ahead if one == turn.behind else one for one in candidates]
        return super().exclude(candidates, ground)


def closest_turn(recounts: Recounts) -> Turn | None:
    """The narrowest whose reversal changes the winners.

    None if nobody could have taken a winner's place, or there are too many to rule out.
    """
    for turn in turns(recounts.election, recounts.real):
        if recounts.left <= 0:
            break
        if recounts.reversing(turn) != recounts.real.winners:
            return turn
    return None


def turns(election: Election, real: Transcript) -> list[Turn]:
    """The narrowest first, and then the latest."""
    found = [*_exclusions(election, real), *_ending(election, real)]
    return sorted(found, key=lambda turn: (turn.gap, -turn.stage))


def decided_on(real: Transcript) -> dict[int, int]:
    """The stage on whose totals each candidate was elected or excluded."""
    moved = {
        transfer.source: before
        for before, stage in reversed(list(enumerate(real.stages)))
        for transfer in stage.transfers
        if stage.action == "exclusion"
    }
    return {d.candidate: moved.get(d.candidate, d.stage) for d in real.decisions}


def _exclusions(election: Election, real: Transcript) -> Iterator[Turn]:
    """Each excluded candidate against the next lowest, and the lowest who went on to win.

    Also against all who drew lots with them. Of several excluded together, only the highest.
    """
    continuing, losers = list(election.standing), len(election.standing) - election.seats
    stages, winners = decided_on(real), real.winners
    for decision, following in zip(real.decisions, real.decisions[1:], strict=False):
        continuing.remove(behind := decision.candidate)
        losers -= decision.status == "excluded"
        stage = stages[behind]
        together = following.status == "excluded" and stages[following.candidate] == stage
        if decision.status == "excluded" and decision.ground != "write_in" and not together:
            totals, kind = real.stages[stage - 1].totals, "exclusion" if losers else "last_seat"
            others = sorted(continuing, key=totals.__getitem__)
            above = [one for one in others if totals[one] >= totals[behind]]
            tried = {*above[:1], *[one for one in above if one in winners][:1]}
            if (tie := real.ties.get(behind)) and tie.settled_by not in ("countback", "forward"):
                tried.update(set(tie.candidates) - {behind})
            for ahead in sorted(tried):
                rivals = behind, *(one for one in others if one != ahead)
                yield Turn(totals[ahead] - totals[behind], stage, kind, ahead, behind, rivals)


def _ending(election: Election, real: Transcript) -> Iterator[Turn]:
    """The last winner against the best of those who were neither elected nor excluded, if any."""
    closed, totals = {d.candidate for d in real.decisions}, real.stages[-1].totals
    if left := [one for one in election.standing if one not in closed]:
        last, behind = real.decisions[-1], max(left, key=totals.__getitem__)
        gap = totals[last.candidate] - totals[behind]
        yield Turn(gap, last.stage, last.ground, last.candidate, behind, (behind,))
