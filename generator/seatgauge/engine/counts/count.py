"""A count in progress: the things that any returning officer does, and the record of them.

It takes no decision of its own. Each jurisdiction's module says what is done, and in which order.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from seatgauge.election import Election, Integers, Rankings
from seatgauge.engine.counts.papers import Papers, Parcel, Value, by_value
from seatgauge.engine.counts.transcript import (
    NOBODY,
    Action,
    Decision,
    Ground,
    Share,
    Stage,
    Tie,
    Ties,
    Transcript,
    Transfer,
    lot_between,
)
from seatgauge.engine.rules.base import droop_quota, standing_flags

Ballots = tuple[Rankings, Integers]
Steps = Callable[["Count"], None]
Quota = Callable[["Count"], int]


class Count:
    """`ballots` stand in for the election's, and must be as many.

    Unless it is `traced`, nobody will ask whose votes went where.
    """

    def __init__(
        self, election: Election, ballots: Ballots | None = None, *, traced: bool = True
    ) -> None:
        self.traced = traced
        self.election, self.vacancies = election, election.seats
        self.ballots = ballots or (election.rankings, election.weights)
        self.lots = election.lots
        self.continuing = list(election.standing)
        self.elected: list[int] = []
        self.waiting: dict[int, int] = {}  # the stage that elected each holder of a surplus
        self.votes = [0] * (len(election.candidates) + 1)
        self.parcels: list[list[Parcel]] = [[] for _ in self.votes]
        self.keep: list[int] | None = None  # by candidate, if the rules have keep factors
        self.stages: list[Stage] = []
        self._papers = Papers(*self.ballots)
        self._moved: list[tuple[int, Sequence[Parcel]]] = []  # each transfer's stage and piles
        self._receiving = standing_flags(election)
        self._decisions: list[Decision] = []
        self._ties: dict[int, Tie] = {}

    def first_preferences(self, decimals: int = 0, quota: Quota | None = None) -> None:
        """The first stage. From here on, totals are kept to so many decimals.

        `quota` is asked at the end of every stage. Without it, the quota is Droop's, and is fixed.
        """
        self.unit: int = 10**decimals
        self.quota, self._quota = droop_quota(self.election) * self.unit, quota
        self.transfer(NOBODY, self.sort([[self._papers.all]]), votes=0)
        self.end_stage("first_preferences", ())

    def run(self, steps: Steps) -> Transcript:
        steps(self)
        last = len(self.stages)
        decisions = (
            d if d.stage <= last else Decision(last, d.candidate, d.status, d.ground)
            for d in self._decisions
        )
        return Transcript(self.unit, tuple(self.stages), tuple(decisions), self._ties)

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
        piles = list(_revalued(piles, share)) if share else piles
        self._moved.append((len(self.stages) + 1, piles))
        for pile in piles:
            (numerator, denominator), papers, _, recipient = pile
            gains[recipient] += papers * unit * numerator // denominator
            parcels[recipient].append(pile)
        moves = {recipient: gain for recipient, gain in enumerate(gains) if gain}
        self.votes[source] -= votes
        for recipient, gain in moves.items():
            self.votes[recipient] += gain
        self.waiting.pop(source, None)
        return Transfer(source, moves, votes - sum(gains), share, only_value)

    def pass_on(self, source: int, share: Share | None = None) -> Transfer:
        """All of a candidate's papers: with a winner's surplus, or else with all their votes."""
        votes = self.surplus(source) if share else self.votes[source]
        return self.transfer(source, self.sort(by_value(self.parcels[source])), votes, share)

    def last_batch(self, candidate: int) -> tuple[int, list[Parcel]]:
        """The latest stage that brought a candidate any papers, and those papers."""
        came = [(at, pile) for at, piles in self._moved for pile in piles if pile[3] == candidate]
        return came[-1][0], [pile for at, pile in came if at == came[-1][0]]

    def end_stage(self, action: Action, transfers: Iterable[Transfer]) -> None:
        made, keep = tuple(transfers), tuple(self.keep) if self.keep else None
        if self._quota:
            self.quota = self._quota(self)
        self.stages.append(Stage(action, made, tuple(self.votes), self.quota, keep))

    # Where the candidates stand.

    def surplus(self, candidate: int) -> int:
        return max(self.votes[candidate] - self.quota, 0)

    def with_quota(self) -> list[int]:
        return [one for one in self.continuing if self.votes[one] >= self.quota]

    def hopeless(
        self, loose: int, among: Iterable[int] | None = None, *, or_level: bool = False
    ) -> list[int]:
        """The largest bottom group whose votes, with some `loose` ones, fall short of the next
        candidate's. It never splits equals, and leaves enough to fill the seats."""
        order = sorted(self.continuing if among is None else among, key=self.votes.__getitem__)
        votes, most = [self.votes[one] for one in order], 0
        for size in range(1, len(order) - self.vacancies + 1):
            loose += votes[size - 1]
            if loose < votes[size] + or_level and votes[size - 1] < votes[size]:
                most = size
        return order[:most]

    def lowest(self, ties: Ties) -> int:
        return self._pick(self.continuing, ties, highest=False)

    def highest(self, among: Sequence[int], ties: Ties) -> int:
        return self._pick(among, ties, highest=True)

    def next_surplus(self) -> int:
        """Surpluses queue by the stage of election, and then by size."""
        earliest = min(self.waiting.values())
        queued = sorted(one for one, stage in self.waiting.items() if stage == earliest)
        return self.highest(queued, "countback")

    def _pick(self, among: Sequence[int], ties: Ties, *, highest: bool) -> int:
        best = max if highest else min
        earlier = {"countback": self.stages[-2::-1], "forward": self.stages[:-1], "lot": []}[ties]
        level: Sequence[int] = ()
        for stage in self.stages[-1], *earlier:
            total = best([stage.totals[one] for one in among])
            among = [one for one in among if stage.totals[one] == total]
            if len(among) == 1:
                if level and ties != "lot":
                    self._ties[among[0]] = Tie(tuple(level), ties)
                return among[0]
            level = level or among
        lot = lot_between(among, self.lots)
        picked = lot[-1 if highest else 0] if lot else among
        one = min(picked) if highest else max(picked)
        self._ties[one] = Tie(tuple(among), "list_order" if picked[1:] else "recorded_lot")
        return one

    # Electing and excluding.

    def elect(self, candidates: Iterable[int], ground: Ground) -> None:
        for one in sorted(candidates, key=lambda one: -self.votes[one]):
            self._close(Decision(len(self.stages), one, "elected", ground))
            self.elected.append(one)
            self.vacancies -= 1
            if self.surplus(one):
                self.waiting[one] = len(self.stages)

    def elect_highest(self, among: Sequence[int], ground: Ground, ties: Ties) -> None:
        """All of them, if there is room."""
        if len(among) <= self.vacancies:
            self.elect(among, ground)
        while self.vacancies and (among := [one for one in among if one in self.continuing]):
            self.elect([self.highest(among, ties)], ground)

    def elect_on_quota(self, ties: Ties = "countback") -> None:
        """Only a quota that is not Droop's can be reached by too many."""
        self.elect_highest(self.with_quota(), "quota", ties)

    def elect_remaining(self) -> None:
        """If as many continue as there are vacancies."""
        if len(self.continuing) == self.vacancies:
            self.elect_on_quota()
            self.elect(self.continuing, "remaining")

    def elect_higher_of_last_two(self, ties: Ties) -> None:
        """If two continue for one vacancy, and no surplus waits."""
        if self.vacancies == 1 and len(self.continuing) == 2 and not self.waiting:
            self.elect([self.highest(self.continuing, ties)], "last_two")

    def exclude(self, candidates: Sequence[int], ground: Ground) -> Sequence[int]:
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
