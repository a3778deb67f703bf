"""A count in progress: the things that any returning officer does, and the record of them.

It takes no decision of its own. Each jurisdiction's module says what is done, and in which order.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.counts.papers import Papers, Parcel, Value
from seatgauge.engine.counts.transcript import (
    NOBODY,
    Action,
    Decision,
    Elected,
    Excluded,
    Share,
    Stage,
    Tie,
    Transcript,
    Transfer,
    lot_between,
)
from seatgauge.engine.rules.base import droop_quota, standing_flags

Ballots = tuple[Rankings, Integers]
Steps = Callable[["Count"], None]


class Count:
    """`ballots` stand in for the election's, and must be as many."""

    def __init__(self, election: Election, ballots: Ballots | None = None) -> None:
        self.election, self.vacancies = election, election.seats
        self.lots = election.lots
        self.continuing = list(election.standing)
        self.waiting: dict[int, int] = {}  # the stage that elected each holder of a surplus
        self.votes = [0] * (len(election.candidates) + 1)
        self.parcels: list[list[Parcel]] = [[] for _ in self.votes]
        self.stages: list[Stage] = []
        self._papers = Papers(*ballots or (election.rankings, election.weights))
        self._receiving = standing_flags(election)
        self._decisions: list[Decision] = []
        self._ties: dict[int, Tie] = {}

    def first_preferences(self, decimals: int = 0) -> None:
        """The first stage. From here on, totals are kept to so many decimals."""
        self.unit: int = 10**decimals
        self.quota = droop_quota(self.election) * self.unit
        self.transfer(NOBODY, self.sort([[self._papers.all]]), votes=0)
        self.end_stage("first_preferences", ())

    def run(self, steps: Steps) -> Transcript:
        steps(self)
        last = len(self.stages)
        decisions = (
            d if d.stage <= last else Decision(last, d.candidate, d.status, d.ground)
            for d in self._decisions
        )
        return Transcript(self.unit, self.quota, tuple(self.stages), tuple(decisions), self._ties)

    # Moving papers.

    def sort(self, bundles: Sequence[Sequence[Parcel]]) -> list[Parcel]:
        return self._papers.sort(bundles, self._receiving)

    def transfer(
        self,
        source: int,
        piles: Sequence[Parcel],
        votes: int,
        share: Share | None = None,
        only_value: Fraction | None = None,
    ) -> Transfer:
        """Take `votes` from the source. Each pile is credited its worth, rounded down."""
        gains, parcels, unit = [0] * len(self.votes), self.parcels, self.unit
        for pile in _revalued(piles, share) if share else piles:
            (numerator, denominator), papers, _, recipient = pile
            gains[recipient] += papers * unit * numerator // denominator
            parcels[recipient].append(pile)
        moves = {recipient: gain for recipient, gain in enumerate(gains) if gain}
        self.votes[source] -= votes
        for recipient, gain in moves.items():
            self.votes[recipient] += gain
        self.waiting.pop(source, None)
        return Transfer(source, moves, votes - sum(gains), share, only_value)

    def end_stage(self, action: Action, transfers: Iterable[Transfer]) -> None:
        self.stages.append(Stage(action, tuple(transfers), tuple(self.votes)))

    # Where the candidates stand.

    def surplus(self, candidate: int) -> int:
        return max(self.votes[candidate] - self.quota, 0)

    def with_quota(self) -> list[int]:
        return [one for one in self.continuing if self.votes[one] >= self.quota]

    def lowest(self, *, countback: bool) -> int:
        return self._pick(self.continuing, highest=False, countback=countback)

    def highest(self, among: Sequence[int], *, countback: bool) -> int:
        return self._pick(among, highest=True, countback=countback)

    def next_surplus(self) -> int:
        """Surpluses queue by the stage of election, and then by size."""
        earliest = min(self.waiting.values())
        queued = sorted(one for one, stage in self.waiting.items() if stage == earliest)
        return self.highest(queued, countback=True)

    def _pick(self, among: Sequence[int], *, highest: bool, countback: bool) -> int:
        """A tie looks back to the latest stage at which the tied differed; then comes a lot."""
        best = max if highest else min
        level: Sequence[int] = ()
        for stage in reversed(self.stages if countback else self.stages[-1:]):
            total = best([stage.totals[one] for one in among])
            among = [one for one in among if stage.totals[one] == total]
            if len(among) == 1:
                if level:
                    self._ties[among[0]] = Tie(tuple(level), "countback")
                return among[0]
            level = level or among
        lot = lot_between(among, self.lots)
        picked = lot[-1 if highest else 0] if lot else among
        one = min(picked) if highest else max(picked)
        self._ties[one] = Tie(tuple(among), "list_order" if picked[1:] else "recorded_lot")
        return one

    # Electing and excluding.

    def elect(self, candidates: Iterable[int], ground: Elected) -> None:
        for one in sorted(candidates, key=lambda one: -self.votes[one]):
            self._close(Decision(len(self.stages), one, "elected", ground))
            self.vacancies -= 1
            if self.surplus(one):
                self.waiting[one] = len(self.stages)

    def elect_on_quota(self) -> None:
        self.elect(self.with_quota(), "quota")

    def elect_remaining(self) -> None:
        """If as many continue as there are vacancies."""
        if len(self.continuing) == self.vacancies:
            self.elect_on_quota()
            self.elect(self.continuing, "remaining")

    def elect_higher_of_last_two(self) -> None:
        """If two continue for one vacancy, and no surplus waits."""
        if self.vacancies == 1 and len(self.continuing) == 2 and not self.waiting:
            self.elect([self.highest(self.continuing, countback=True)], "last_two")

    def exclude(self, candidates: Sequence[int], ground: Excluded) -> Sequence[int]:
        """Returns those excluded, whose papers are then to be moved."""
        for one in candidates:
            self._close(Decision(len(self.stages) + 1, one, "excluded", ground))
        return candidates

    def _close(self, decision: Decision) -> None:
        self.continuing.remove(decision.candidate)
        self._receiving[decision.candidate] = False
        self._decisions.append(decision)


def _revalued(piles: Sequence[Parcel], share: Share) -> Iterator[Parcel]:
    known: tuple[dict[Value, Value], dict[Value, Value]] = {}, {}
    for value, papers, row, recipient in piles:
        values = known[recipient == NOBODY]
        if not (new := values.get(value)):
            new = values[value] = share.of(Fraction(*value), recipient).as_integer_ratio()
        yield new, papers, row, recipient
