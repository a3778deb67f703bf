"""One election's analysis: every rule, every measure, the optima and the threshold tables."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.election import Committee, Election
from seatgauge.engine.completion import can_complete, complete
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Batch, Profile, Scores
from seatgauge.engine.measures.optimum import Optimum, all_committees, best_of, can_list
from seatgauge.engine.measures.thresholds import METHODS, Apportionment, apportion
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import Outcome


@dataclass(frozen=True)
class Analysis:
    outcomes: dict[str, Outcome]
    listed: bool
    batch: Batch  # every committee if `listed`; otherwise those named anywhere in the analysis
    scores: dict[str, Scores]
    optima: dict[str, Optimum]
    apportionments: dict[str, Apportionment]


def analyse_runs(
    election_id: str, election: Election, seed: int, also: Sequence[Committee] = ()
) -> dict[str, Analysis]:
    """The ballots as "cast", and "completed" where there are few enough to complete."""
    runs = {"cast": analyse_election(election, also)}
    if can_complete(election):
        runs["completed"] = analyse_election(complete(election, seed, election_id))
    return runs


def analyse_election(election: Election, also: Sequence[Committee] = ()) -> Analysis:
    """Analyse an election. The committees in `also` are scored even if not all can be."""
    profile = Profile(election)
    outcomes = {key: rule.count(election) for key, rule in RULES.items()}
    listed = Batch(profile, all_committees(election)) if can_list(election) else None
    apportionments = {key: apportion(profile, method, listed) for key, method in METHODS.items()}
    if listed:
        batch, optima = listed, {key: best_of(listed, m) for key, m in MEASURES.items()}
    else:
        from seatgauge.engine.measures.search import find_optimum

        named = {*also, *(outcome.committee for outcome in outcomes.values())}
        named |= {apportionment.committee for apportionment in apportionments.values()}
        start, optima = sorted(named), {}
        for key, measure in MEASURES.items():
            optima[key] = find_optimum(profile, measure, start)
            start.insert(0, optima[key].committees[0])
            named.update(optima[key].committees)
        batch = Batch(profile, sorted(named))
        optima = {key: _with_best_of(batch, key, optimum) for key, optimum in optima.items()}
    scores = {key: batch.get(measure.score) for key, measure in MEASURES.items()}
    return Analysis(outcomes, listed is not None, batch, scores, optima, apportionments)


def _with_best_of(batch: Batch, key: str, found: Optimum) -> Optimum:
    """One measure's search can turn up a committee that another measure's search did not reach."""
    best = best_of(batch, MEASURES[key])
    return Optimum(best.value, best.committees, found.lower_bound, found.proven, found.all_listed)
