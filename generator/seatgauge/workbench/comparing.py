"""`compare`: the paper's table of optimality, with a researcher's own rules in it."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any

import polars as pl

from seatgauge import progress
from seatgauge.bundle.citation import credit
from seatgauge.bundle.schema import schemas
from seatgauge.election import Committee, Election
from seatgauge.engine.completion import can_complete, complete
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.optimum import can_list
from seatgauge.engine.rules import RULES
from seatgauge.errors import InputError
from seatgauge.findings import DECIMALS
from seatgauge.findings.comparisons import optimality_of
from seatgauge.sources.origins import ORIGINS, sources_of
from seatgauge.wording import counted
from seatgauge.workbench.comparison import Comparison
from seatgauge.workbench.evaluation import with_progress
from seatgauge.workbench.inputs import Elections, Rule, committee_by, with_ids
from seatgauge.workbench.yardsticks import afresh, from_build

_GAP = "measure", "rule", "value", "optimum", "distance"
_NAMED = 3  # elections, of those left out


def compare(
    rules: Mapping[str, Rule],
    elections: Elections,
    *,
    measures: str | Iterable[str] | None = None,
    ballots: str = "cast",
    seed: int = 0,
) -> Comparison:
    """How often each of your rules, and each built-in one, elects an optimal committee.

    `ballots` is "cast" or "completed", and `seed` that of the completion. An election that is too
    large to list every committee, or to complete, is left out with a warning.
    """
    _check(rules, ballots)
    keys, given = _measures(measures), list(with_ids(elections))
    fitting = [(key, own) for key, own in given if _fits(own, ballots)]
    gaps: list[tuple[Any, ...]] = []
    done: dict[str, Election] = {}
    with ExitStack() as stack:
        for key, election in with_progress("Comparing", fitting, stack):
            if rows := list(_gaps(rules, key, election, keys, ballots, seed)):
                gaps += rows
                done[key] = election
    if left_out := [key for key, _ in given if key not in done]:
        message = _too_large(left_out, ballots)
        if not done:
            raise InputError(message)
        warnings.warn(progress.printable(message), stacklevel=2)
    if not done:
        raise InputError("there are no elections to compare the rules on")
    frame = pl.DataFrame(gaps, _GAP, orient="row").with_columns(ballots=pl.lit(ballots))
    table = (
        schemas()["findings_optimality"]
        .conform(optimality_of(frame))
        .with_columns(pl.col(pl.Float64).round(DECIMALS) + 0.0)
        .sort(pl.col("measure").cast(pl.Enum(keys)), pl.col("rule").cast(pl.Enum([*RULES, *rules])))
    )
    return Comparison(table, seed, tuple(credit(sources_of(done.values()))))


def _gaps(
    rules: Mapping[str, Rule],
    key: str,
    election: Election,
    measures: Sequence[str],
    ballots: str,
    seed: int,
) -> Iterator[tuple[Any, ...]]:
    """A row of `_GAP` for each measure and rule; none if the completion is too large."""
    marked = election
    if ballots == "completed":  # A public election is completed as a build does it, by its own id.
        origin = ORIGINS.get(election)
        marked = complete(election, seed, origin.entry.election_id if origin else key)
        if not can_list(marked):
            return
    own = {name: _committee(name, rule, marked, key) for name, rule in rules.items()}
    yardstick = from_build(election, ballots, seed) or afresh(election, marked, measures)
    for measure in measures:
        best = yardstick.optimum(measure)
        for rule, committee in {**yardstick.winners, **own}.items():
            distance = min(len(set(committee) - set(other)) for other in best.committees)
            yield measure, rule, yardstick.value(measure, committee), best.value, distance


def _committee(name: str, rule: Rule, election: Election, key: str) -> Committee:
    """A failure ends the run, since every row of the table must cover the same elections."""
    try:
        return committee_by(rule, election, key)
    except InputError as error:
        cause = error.cause.replace("the rule", f"the rule {name!r}", 1)
        raise InputError(cause, file=key) from error.__cause__


def _fits(election: Election, ballots: str) -> bool:
    return can_list(election) and (ballots == "cast" or can_complete(election))


def _too_large(keys: Sequence[str], ballots: str) -> str:
    more = f" and {len(keys) - _NAMED:,} more" * (len(keys) > _NAMED)
    task = "complete the ballots and " * (ballots == "completed") + "list every committee"
    return (
        f"{counted(len(keys), 'election')} left out, as too large to {task}: "
        f"{', '.join(keys[:_NAMED])}{more}. `evaluate` scores elections of any size, as cast"
    )


def _check(rules: Mapping[str, Rule], ballots: str) -> None:
    if not isinstance(rules, Mapping) or not all(
        isinstance(name, str) and name and callable(rule) for name, rule in rules.items()
    ):
        raise InputError('the rules come first, by name: compare({"mine": rule}, elections)')
    for key, rule in RULES.items():
        if taken := rules.keys() & {key, rule.name}:
            raise InputError(f"{min(taken)!r} is the name of a built-in rule; give yours another")
    if ballots not in ("cast", "completed"):
        raise InputError(f'ballots must be "cast" or "completed", not {ballots!r}')


def _measures(given: str | Iterable[str] | None) -> list[str]:
    if given is None:
        return list(MEASURES)
    keys = [given] if isinstance(given, str) else list(dict.fromkeys(given))
    if not keys or not set(keys) <= MEASURES.keys():
        raise InputError(f"measures must be some of {', '.join(MEASURES)}, not {keys!r}")
    return keys
