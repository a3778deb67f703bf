"""The count cut down for a reader: minor candidates pooled, trivial stages merged."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from seatgauge.site.election.count.stages import Stage, Standing
from seatgauge.site.election.records import Action
from seatgauge.site.shared.roster import People, Person, Roster

_LANES = 14
_RUNNERS_UP = 4
_TRIVIAL = 0.02  # of a quota
_POOL_COLOUR = "#9aa7b1"


@dataclass(frozen=True)
class Lane:
    """A candidate, or the pool of minor ones."""

    person: Person
    people: People

    def votes(self, stage: Stage) -> float:
        return math.fsum(stage.standings[person.candidate].votes for person in self.people)


@dataclass(frozen=True)
class Step:
    """One stage, or a run of trivial ones."""

    stages: Sequence[Stage]
    before: Stage | None

    @property
    def last(self) -> Stage:
        return self.stages[-1]

    @property
    def actions(self) -> list[Action]:
        return [action for stage in self.stages for action in stage.actions]

    @property
    def sources(self) -> list[int]:
        return [source for stage in self.stages for source in stage.sources]

    @property
    def adjusts(self) -> bool:
        return all(stage.adjusts for stage in self.stages)

    def did(self, action: str) -> list[Action]:
        return [one for one in self.actions if one.action == action]

    @property
    def numbers(self) -> str:
        first, last = self.stages[0].number, self.last.number
        return str(last) if first == last else f"{first}–{last}"

    @property
    def title(self) -> str:
        return f"Stage{'s' * (len(self.stages) > 1)} {self.numbers}"

    def standing(self, lane: Lane) -> Standing:
        if len(self.stages) == len(lane.people) == 1:
            return self.last.standings[lane.people[0].candidate]
        votes, status = lane.votes(self.last), _status(lane, self.last)
        if not self.before:
            return Standing(votes, status, 0, status != "continuing")
        change = round(votes - lane.votes(self.before), 5)
        return Standing(votes, status, change, status != _status(lane, self.before))


def lanes_of(count: Sequence[Stage], roster: Roster, kept: Collection[int]) -> list[Lane]:
    """In a large field: the winners, those in `kept` and the losers who lasted longest."""

    def staying_power(person: Person) -> tuple[bool, int, float]:
        own = [stage.standings[person.candidate] for stage in count]
        named = own[-1].status == "elected" or person.candidate in kept
        return named, sum(one.status != "excluded" for one in own), own[-1].votes

    shown = set(roster.by_votes)
    if len(shown) > _LANES + 1:
        power = {person: staying_power(person) for person in roster.by_votes}
        room = max(_LANES, sum(named for named, *_ in power.values()) + _RUNNERS_UP)
        if len(shown) > room + 1:
            shown = set(sorted(power, key=power.__getitem__, reverse=True)[:room])
    lanes = [Lane(person, (person,)) for person in roster.by_votes if person in shown]
    if minor := tuple(person for person in roster.by_votes if person not in shown):
        name, votes = f"{len(minor)} others", sum(person.first_preferences for person in minor)
        lanes.append(Lane(Person(-1, name, name, None, None, _POOL_COLOUR, votes), minor))
    return lanes


def steps_of(
    count: Sequence[Stage], lanes: Sequence[Lane], quota: float, deciding: int | None
) -> list[Step]:
    """A trivial step elects nobody, and moves a minor candidate's votes or very few.

    The totals of the stage `deciding` are always shown, and so is what followed from them.
    """
    minor = {person.candidate for lane in lanes if lane.people[1:] for person in lane.people}
    alone = {deciding + 1} if deciding else set()

    def trivial(step: Step) -> bool:
        if not step.sources or step.last.number in alone or step.last is count[-1]:
            return False
        moved = math.fsum(-s.standings[one].change for s in step.stages for one in s.sources)
        return not step.last.elects and (minor.issuperset(step.sources) or moved < _TRIVIAL * quota)

    runs: list[list[Stage]] = []
    merging = False
    for step in each_stage(count):
        if (small := trivial(step)) and merging:
            runs[-1] += step.stages
        else:
            runs.append(list(step.stages))
        merging = small
    return _steps(runs)


def each_stage(count: Sequence[Stage]) -> list[Step]:
    """But a run that only adjusts keep factors is one step, until it elects someone."""
    runs = [[count[0]]]
    for before, stage in pairwise(count):
        if stage.adjusts and before.adjusts and not before.elects:
            runs[-1].append(stage)
        else:
            runs.append([stage])
    return _steps(runs)


def _steps(runs: Sequence[Sequence[Stage]]) -> list[Step]:
    return [Step(run, runs[index - 1][-1] if index else None) for index, run in enumerate(runs)]


def _status(lane: Lane, stage: Stage) -> str:
    found = {stage.standings[person.candidate].status for person in lane.people}
    return found.pop() if len(found) == 1 else "continuing"
