"""One election's analysis: every rule, every measure, the optima and the threshold tables."""

import math
from dataclasses import dataclass, replace

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine.compiled import uncompiled_if_quicker
from seatgauge.engine.completion import can_complete, complete
from seatgauge.engine.margins.rewrites import MOST_TYPES
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile, Scores, joined
from seatgauge.engine.measures.optimum import (
    Optimum,
    all_committees,
    best_by_floors,
    best_of,
    can_list,
    committee_count,
)
from seatgauge.engine.measures.search import Searches
from seatgauge.engine.measures.thresholds import METHODS, Apportionment, apportion
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import Outcome

# The optimal committees that a search stops at, if it is to be exhaustive and if not.
_TIES = {True: 40, False: 2}
_FEW_SEATS = 4


@dataclass(frozen=True)
class Analysis:
    outcomes: dict[str, Outcome]
    listed: bool
    batch: Batch  # every committee if `listed`; otherwise those named anywhere in the analysis
    scores: dict[str, Scores]
    optima: dict[str, Optimum]
    apportionments: dict[str, Apportionment]


def analyse_runs(
    election_id: str, election: Election, seed: int, declared: Committee | None, exhaustive: bool
) -> dict[str, Analysis]:
    """The ballots as "cast"; and, if exhaustive and there are few enough, "completed"."""
    runs = {"cast": analyse_election(election, declared, exhaustive)}
    if can_complete(election, exhaustive):
        runs["completed"] = analyse_election(complete(election, seed, election_id))
    return runs


def analyse_election(
    election: Election, declared: Committee | None = None, exhaustive: bool = True
) -> Analysis:
    """Analyse an election. The `declared` winners are scored even if not all committees are."""
    profile = Profile(election)
    outcomes = {key: rule.count(election) for key, rule in RULES.items()}
    listed = Batch(profile, all_committees(election)) if can_list(election, exhaustive) else None
    apportionments = {key: apportion(profile, method, listed) for key, method in METHODS.items()}
    if listed:
        scores = {key: listed.get(measure.score) for key, measure in MEASURES.items()}
        optima = {key: best_of(listed, scores[key], MEASURES[key]) for key in scores}
        return Analysis(outcomes, True, listed, scores, optima, apportionments)
    result = declared or outcomes["scottish_stv"].committee
    named = {result, *(each.committee for each in outcomes.values())}
    named |= {each.committee for each in apportionments.values()}
    searches, found = Searches(profile), {}
    for key, measure in MEASURES.items():
        found[key] = searches.optimum(measure, sorted(named), _TIES[exhaustive], result)
        named.update(found[key].committees)
    batch = Batch(profile, sorted(named))
    scores = {
        key: joined([searches.batch(each).get(measure.score) for each in batch.committees])
        for key, measure in MEASURES.items()
    }
    optima = {
        key: _improved(found[key], best_of(batch, scores[key], MEASURES[key])) for key in found
    }
    return Analysis(outcomes, False, batch, scores, optima, apportionments)


def analyse_winners(election: Election) -> Analysis:
    """The same optima and tables, but scores for the rules' winners alone: far less work."""
    if not can_list(election):
        return analyse_election(election)
    entries = np.count_nonzero(election.rankings)
    with uncompiled_if_quicker(6e-5 * entries * (1 + committee_count(election) / 500)):
        return _analyse_winners(election)


def _analyse_winners(election: Election) -> Analysis:
    profile = Profile(election)
    outcomes = {key: rule.count(election) for key, rule in RULES.items()}
    every = Batch(profile, all_committees(election))
    batch = Batch(profile, sorted({outcome.committee for outcome in outcomes.values()}))
    return Analysis(
        outcomes,
        False,
        batch,
        {key: batch.get(measure.score) for key, measure in MEASURES.items()},
        {key: best_by_floors(every, measure) for key, measure in MEASURES.items()},
        {key: apportion(profile, method, every) for key, method in METHODS.items()},
    )


def uncompiled_seconds(election: Election, exhaustive: bool) -> float:
    """About how long all of an election's results take without the compiler."""
    if not can_list(election, exhaustive):
        return math.inf
    entries = int(np.count_nonzero(election.rankings))
    entries += election.voters * len(election.standing) * can_complete(election, exhaustive)
    # The plain rewrites may have to count again after every ballot.
    recounts = election.voters * len(election.standing) ** 2 * (len(election.weights) <= MOST_TYPES)
    return 0.1 + 1e-5 * recounts + 2e-6 * entries * (committee_count(election) + 10)


def satisfying(analysis: Analysis) -> dict[str, int]:
    """How many of all committees satisfy each axiom, for the measures where that is quick."""
    scores, profile = analysis.scores, analysis.batch.profile
    if not analysis.listed:
        if not can_list(profile.election) or profile.election.seats > _FEW_SEATS:
            return {}
        every = Batch(profile, all_committees(profile.election))
        scores = {key: every.get(m.score) for key, m in MEASURES.items() if not m.tolerance}
    decided = {key: s for key, s in scores.items() if not ((s.lower < 1) & (s.values >= 1)).any()}
    return {key: int((each.values < 1).sum()) for key, each in decided.items()}


def _improved(found: Optimum, best: Optimum) -> Optimum:
    """One measure's search can turn up a committee that another measure's search did not reach."""
    return replace(found, value=best.value, committees=best.committees)
