"""What a rule is held against in one election: the built-in rules' winners, and the optima."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from seatgauge.election import Committee, Election, Floats, fingerprint
from seatgauge.engine.blocks import Block
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimum import (
    Optimum,
    all_committees,
    best_of,
    committee_count,
)
from seatgauge.engine.rules import RULES
from seatgauge.engine.sets import from_mask, masks_of
from seatgauge.pipeline.analyses import cached
from seatgauge.sources.origins import ORIGINS
from seatgauge.sources.records import Collection

# Each measure's optimum and values: by the election as cast, and then by the ballots scored.
_SCORED: WeakKeyDictionary[Election, dict[str, dict[str, tuple[Optimum, Floats]]]] = (
    WeakKeyDictionary()
)


@dataclass(frozen=True)
class Yardstick:
    winners: Mapping[str, Committee]  # by rule
    optimum: Callable[[str], Optimum]  # of a measure
    value: Callable[[str, Committee], float]  # of a committee, by a measure


def from_build(election: Election, ballots: str, seed: int) -> Yardstick | None:
    """From the analysis that a build cached, if there is one and it scored every committee."""
    if not (origin := ORIGINS.get(election)):
        return None
    [blocks] = cached(Collection(origin.collection, (origin.entry,)), seed, origin.cache)

    def rows(table: str) -> list[Block]:
        return [block for block in blocks.get(table, ()) if block["ballots"] == ballots]

    scored = next(iter(rows("committees")), None)
    if not scored or len(scored["committee"]) < committee_count(election):
        return None
    [outcomes] = rows("outcomes")
    winners = dict(zip(outcomes["rule"], map(from_mask, outcomes["committee"]), strict=True))
    optima = {
        own["measure"]: Optimum(
            own["value"], tuple(map(from_mask, own["committee"])), own["lower_bound"]
        )
        for own in rows("optima")
    }
    places = {mask: place for place, mask in enumerate(scored["committee"].tolist())}

    def value(measure: str, committee: Committee) -> float:
        [mask] = masks_of([committee], len(election.candidates)).tolist()
        return float(scored[measure][places[mask]])

    return Yardstick({rule: winners[rule] for rule in RULES}, optima.__getitem__, value)


def afresh(election: Election, marked: Election, measures: Sequence[str]) -> Yardstick:
    """`marked` is the election itself, or its completion."""
    known = _SCORED.setdefault(election, {}).setdefault(fingerprint(marked), {})
    committees = all_committees(marked)
    if missing := [key for key in measures if key not in known]:
        every = Batch(Profile(marked), committees)
        for key in missing:
            scores = every.get(MEASURES[key].score)
            known[key] = best_of(every, scores, MEASURES[key]), scores.values
    return Yardstick(
        {key: rule.count(marked).committee for key, rule in RULES.items()},
        lambda measure: known[measure][0],
        lambda measure, committee: float(known[measure][1][committees.index(committee)]),
    )
