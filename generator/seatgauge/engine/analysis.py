"""One election's analysis: every rule, every measure, the optima and the threshold tables."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from seatgauge.election import Committee, Election
from seatgauge.engine.compiled import uncompiled_if_quicker
from seatgauge.engine.completion import can_complete, complete
from seatgauge.engine.margins.rewrites import MOST_TYPES
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile, Scores, joined
from seatgauge.engine.measures.optimiser import Optimiser
from seatgauge.engine.measures.optimum import (
    MAX_LISTED_WORK,
    Optimum,
    all_committees,
    best_of,
    can_list,
    committee_count,
    work_to_list,
)
from seatgauge.engine.measures.thresholds import METHODS, Apportionment, apportion
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import Outcome
from seatgauge.engine.work import Meter

# The optimal committees that a search stops at, if it is to be exhaustive and if not.
_TIES = {True: 40, False: 2}
_SHARE_FOR_TIES = 0.1  # of a measure's steps, to score its optimal committees on the others
_SHARE_FOR_SIMULATION = 0.1  # of the work that the ballots as cast may take
_SHARE_IF_LISTED = 4  # Then a build proves every optimum, and so should `analyse_winners`.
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
        completed = complete(election, seed, election_id)
        unchanged = np.array_equal(completed.rankings, election.rankings)
        runs["completed"] = runs["cast"] if unchanged else _simulated(completed)
    return runs


def analyse_election(
    election: Election, declared: Committee | None = None, exhaustive: bool = True
) -> Analysis:
    """Analyse an election. The `declared` winners are scored even if not all committees are."""
    if can_list(election, exhaustive):
        return _listed(Profile(election))
    optimiser = Optimiser(Profile(election))
    return _searched(optimiser, _winners(optimiser), declared, _TIES[exhaustive])


def analyse_winners(
    election: Election, first: Callable[[Analysis], None] = lambda _: None
) -> Analysis:
    """The same optima and tables, but not every committee's scores: far less work.

    The rules' winners and their scores go to `first`, before the optima are sought.
    """
    with uncompiled_if_quicker(uncompiled_seconds(election, winners_only=True)):
        listed = can_list(election)
        profile = Profile(election, Meter(_SHARE_IF_LISTED if listed else 1))
        optimiser = Optimiser(profile)
        first(winners := _winners(optimiser))
        if not listed:
            return _searched(optimiser, winners, None, _TIES[True])
        start, result = winners.batch.committees, winners.outcomes["scottish_stv"].committee
        optima = {k: optimiser.optimum(m, start, math.inf, result) for k, m in MEASURES.items()}
        tables = _apportionments(profile, Batch(profile, all_committees(election)))
        return replace(winners, optima=optima, apportionments=tables)


def _simulated(completed: Election) -> Analysis:
    profile = Profile(completed, Meter(_SHARE_FOR_SIMULATION, " (completed ballots)"))
    if work_to_list(completed) <= _SHARE_FOR_SIMULATION * MAX_LISTED_WORK:
        return _listed(profile)
    optimiser = Optimiser(profile)
    return _searched(optimiser, _winners(optimiser), None, _TIES[False])


def _listed(profile: Profile) -> Analysis:
    every, scores = Batch(profile, all_committees(profile.election)), {}
    for key, measure in MEASURES.items():
        profile.meter.begin(f"{measure.name} of every committee")
        scores[key] = every.get(measure.score)
    optima = {key: best_of(every, scores[key], MEASURES[key]) for key in scores}
    return Analysis(
        _outcomes(profile), True, every, scores, optima, _apportionments(profile, every)
    )


def _winners(optimiser: Optimiser) -> Analysis:
    """Without optima and tables."""
    optimiser.profile.meter.begin("Values of the winners")
    outcomes = _outcomes(optimiser.profile)
    batch, scores = _scored(optimiser, {outcome.committee for outcome in outcomes.values()})
    return Analysis(outcomes, False, batch, scores, {}, {})


def _searched(
    optimiser: Optimiser, winners: Analysis, declared: Committee | None, most_ties: int
) -> Analysis:
    meter, found = optimiser.profile.meter, {}
    to_score = meter.spent / len(winners.batch)  # as a winner took
    ties = min(most_ties, max(2, int(_SHARE_FOR_TIES * optimiser.steps / to_score)))
    apportionments = _apportionments(optimiser.profile)
    result = declared or winners.outcomes["scottish_stv"].committee
    named = {result, *winners.batch.committees, *(a.committee for a in apportionments.values())}
    for key, measure in MEASURES.items():
        found[key] = optimiser.optimum(measure, sorted(named), ties, result)
        named.update(found[key].committees)
    meter.begin("Values of the best committees")
    batch, scores = _scored(optimiser, named)
    optima = {
        key: _improved(found[key], best_of(batch, scores[key], measure), measure.tolerance)
        for key, measure in MEASURES.items()
    }
    return Analysis(winners.outcomes, False, batch, scores, optima, apportionments)


def _outcomes(profile: Profile) -> dict[str, Outcome]:
    return {key: rule.count(profile.election) for key, rule in RULES.items()}


def _apportionments(profile: Profile, every: Batch | None = None) -> dict[str, Apportionment]:
    return {key: apportion(profile, method, every) for key, method in METHODS.items()}


def _scored(
    optimiser: Optimiser, committees: Iterable[Committee]
) -> tuple[Batch, dict[str, Scores]]:
    batch = Batch(optimiser.profile, sorted(committees))
    rows = [
        [optimiser.batch(committee).get(measure.score) for measure in MEASURES.values()]
        for committee in batch.profile.meter.through(batch.committees)
    ]
    return batch, dict(zip(MEASURES, map(joined, zip(*rows, strict=True)), strict=True))


def uncompiled_seconds(
    election: Election, exhaustive: bool = True, winners_only: bool = False
) -> float:
    """About how long all of an election's results take without the compiler; or its winners'."""
    if not can_list(election, exhaustive):
        return math.inf
    entries, committees = int(np.count_nonzero(election.rankings)), committee_count(election)
    voters, candidates, recounts = election.voters, len(election.standing), 0
    if not winners_only:
        entries += voters * candidates * can_complete(election, exhaustive)
        # The plain rewrites may have to count again after every ballot.
        recounts = voters * candidates**2 * (len(election.weights) <= MOST_TYPES)
    elif not election.rankings.all():  # With no ballot cut short, nearly all tie on the price.
        committees //= 50
    return 0.05 + 1e-5 * recounts + 1e-6 * entries * (committees + 15) * (1 + election.seats**2 / 6)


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


def _improved(found: Optimum, best: Optimum, tolerance: float) -> Optimum:
    """One measure's search can turn up a committee that another measure's search did not reach."""
    proven = best.value <= found.lower_bound + tolerance
    bound = best.value if proven and not found.proven else found.lower_bound
    return Optimum(best.value, best.committees, bound, proven, found.all_listed)
