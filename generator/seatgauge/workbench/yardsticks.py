"""What a rule is held against in one election: the built-in rules' winners, and the optima."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from seatgauge.election import Committee, Election, fingerprint
from seatgauge.engine.blocks import Block, Blocks
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.measures.optimum import Optimum, all_committees, best_of, can_list
from seatgauge.engine.results import result_blocks
from seatgauge.engine.rules import RULES
from seatgauge.engine.sets import from_mask, masks_of
from seatgauge.pipeline.analyses import cached, tasks_of
from seatgauge.sources import records
from seatgauge.sources.origins import ORIGINS
from seatgauge.workbench.ballots import ALTERED
from seatgauge.workbench.standings import Bounds, Standing, standing

_TIES = 40  # the optimal committees that a search stops at


@dataclass
class Yardstick:
    """What is known of one set of ballots. It holds no election, so that it can go with it."""

    winners: dict[str, Committee]  # by rule
    optima: dict[str, Optimum] = field(default_factory=dict)  # by measure
    values: dict[tuple[str, Committee], Bounds] = field(default_factory=dict)

    def standings(
        self, marked: Election, measures: Sequence[str], committees: Collection[Committee]
    ) -> dict[str, dict[Committee, Standing]]:
        """By measure. Whatever has to be worked out is remembered."""
        profile = Profile(marked)
        if missing := [key for key in measures if key not in self.optima]:
            (self._list if can_list(marked) else self._search)(profile, missing, committees)
        if new := [c for c in committees if any((k, c) not in self.values for k in measures)]:
            batch = Batch(profile, new)
            for key in measures:
                self._note(key, batch, new)
        return {
            key: {
                own: standing(profile, MEASURES[key], self.optima[key], own, self.values[key, own])
                for own in committees
            }
            for key in measures
        }

    def _list(self, profile: Profile, keys: list[str], wanted: Collection[Committee]) -> None:
        every = Batch(profile, all_committees(profile.election))
        for key in keys:
            self.optima[key] = best_of(every, every.get(MEASURES[key].score), MEASURES[key])
            self._note(key, every, wanted)

    def _search(self, profile: Profile, keys: list[str], wanted: Collection[Committee]) -> None:
        optimiser, start = Optimiser(profile), set(self.winners.values())
        for key in keys:
            self.optima[key] = optimiser.optimum(MEASURES[key], sorted(start), _TIES)
            start.update(self.optima[key].committees)
            for committee in wanted:
                self._note(key, optimiser.batch(committee), [committee])

    def _note(self, key: str, batch: Batch, committees: Iterable[Committee]) -> None:
        scores = batch.get(MEASURES[key].score)
        for committee in committees:
            place = batch.committees.index(committee)
            bounds = Bounds(scores.lower.item(place), scores.values.item(place))
            self.values.setdefault((key, committee), bounds)


# By the election as it was given, and then by the ballots scored.
_KNOWN: WeakKeyDictionary[Election, dict[str, Yardstick]] = WeakKeyDictionary()


def yardstick(
    election: Election, marked: Election, seed: int, wanted: Collection[Committee], search: bool
) -> Yardstick:
    """`marked` is the election itself, or its completion with this seed.

    The values of the `wanted` committees are taken from a build too. `search` says whether any
    built-in measure will be asked for.
    """
    known, digest = _KNOWN.setdefault(election, {}), fingerprint(marked)
    if digest in known:
        return known[digest]
    ballots = "cast" if marked is election else "completed"
    analysis = _analysis(election, seed, search and ballots == "cast")
    found = _from_analysis(analysis, ballots, len(election.candidates), wanted) or Yardstick(
        {key: rule.count(marked).committee for key, rule in RULES.items()}
    )
    return known.setdefault(digest, found) if search else found


def is_known(election: Election, ballots: str, seed: int) -> bool:
    """Whether an earlier comparison or a build has found its optima."""
    return election in _KNOWN or (ballots == "cast" and bool(_analysis(election, seed, False)))


def _analysis(election: Election, seed: int, search: bool) -> Blocks:
    """A public election's, from a build's cache.

    Which of several optimal committees a search meets decides which distances are known. So where
    it takes a search, a missing analysis is made just as a build makes it.
    """
    if election in ALTERED or not (origin := ORIGINS.get(election)):
        return {}
    alone = records.Collection(origin.collection, (origin.entry,))
    [blocks] = cached(alone, seed, origin.cache)
    if blocks or not search or can_list(election, origin.entry.exhaustive):
        return blocks
    [task] = tasks_of([alone], seed)
    return result_blocks(*task)


def _from_analysis(
    blocks: Blocks, ballots: str, candidates: int, wanted: Collection[Committee]
) -> Yardstick | None:
    def rows(table: str) -> list[Block]:
        return [block for block in blocks.get(table, ()) if block["ballots"] == ballots]

    if not rows("outcomes"):
        return None
    [outcomes], [scored] = rows("outcomes"), rows("committees")
    elected = dict(zip(outcomes["rule"], map(from_mask, outcomes["committee"]), strict=True))
    found = Yardstick({rule: elected[rule] for rule in RULES})
    for own in rows("optima"):
        if own["all_listed"] or ballots == "cast":  # A build spends little on the simulation.
            best, proven = tuple(map(from_mask, own["committee"])), own["status"] == "optimal"
            optimum = Optimum(own["value"], best, own["lower_bound"], proven, own["all_listed"])
            found.optima[own["measure"]] = optimum
    places = {mask: place for place, mask in enumerate(scored["committee"].tolist())}
    lower = {
        (own["measure"], mask): bound
        for own in rows("bounded_values")
        for mask, bound in zip(own["committee"].tolist(), own["lower_bound"].tolist(), strict=True)
    }
    committees = [*found.winners.values(), *wanted]
    for committee, mask in zip(committees, masks_of(committees, candidates).tolist(), strict=True):
        for key in MEASURES if mask in places else ():
            value = scored[key].item(places[mask])
            found.values[key, committee] = Bounds(lower.get((key, mask), value), value)
    return found
