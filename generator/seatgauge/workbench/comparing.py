"""`compare`: the paper's table of optimality, with a researcher's own rules and measures in it."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any

import polars as pl

from seatgauge import progress
from seatgauge.election import Committee, Election
from seatgauge.engine.measures.optimum import can_list
from seatgauge.engine.rules import RULES
from seatgauge.engine.sets import set_text
from seatgauge.errors import InputError
from seatgauge.findings import DECIMALS
from seatgauge.findings.comparisons import optimality_of
from seatgauge.site.findings.interval import wilson
from seatgauge.sources.origins import sources_of
from seatgauge.wording import counted, listed
from seatgauge.workbench.ballots import ALTERED, check_kind, marked
from seatgauge.workbench.comparison import Comparison
from seatgauge.workbench.evaluation import with_progress
from seatgauge.workbench.inputs import Elections, Rule, committee_by, with_ids
from seatgauge.workbench.measures import Measure, Measures, by_name, label, standings_by
from seatgauge.workbench.yardsticks import is_known, yardstick

_ROWS = pl.Schema(
    dict.fromkeys(("election_id", "ballots", "rule", "measure", "committee"), pl.String())
    | {"value": pl.Float64(), "optimum": pl.Float64(), "optimal": pl.Boolean()}
    | {"distance": pl.Int64(), "proven": pl.Boolean()}
)
_NAMED = 3  # elections, of those left out


def compare(
    rules: Mapping[str, Rule],
    elections: Elections,
    *,
    measures: Measures | None = None,
    ballots: str = "cast",
    seed: int = 0,
) -> Comparison:
    """How often each of your rules, and each built-in one, elects an optimal committee.

    A measure is a built-in one's key, or a function of an election and a committee, for which lower
    is better. Such a function leaves out, with a warning, an election whose committees are too many
    to list. `ballots` is "cast" or "completed", and `seed` that of the completion.
    """
    _check(rules)
    check_kind(ballots)
    named, given = by_name(measures), dict(with_ids(elections))
    if not given:
        raise InputError("there are no elections to compare the rules on")
    found: list[tuple[Any, ...]] = []
    known = partial(is_known, ballots=ballots, seed=seed)
    with ExitStack() as stack:
        for key, election in with_progress("Comparing", given, stack, known):
            try:
                found += _rows(rules, named, key, election, ballots, seed)
            except InputError as error:  # It ends the run: every rule must meet the same elections.
                raise InputError(error.cause, file=key) from error.__cause__
    rows = pl.DataFrame(found, _ROWS, orient="row")
    notes = []
    if own := [name for name, measure in named.items() if callable(measure)]:
        scored = set(rows.filter(measure=own[0])["election_id"])
        if left_out := [key for key in given if key not in scored]:
            notes.append(note := _too_large(left_out, own))
            if not found:
                raise InputError(f"{note}: {_first_few(left_out)}")
            warnings.warn(progress.printable(f"{note}: {_first_few(left_out)}"), stacklevel=2)
    if unproven := rows.filter(~pl.col("proven"))["election_id"].n_unique():
        notes.append(
            f"In {counted(unproven, 'election')} a work limit left a value or an optimum unproven; "
            "a committee counts as optimal only where that is certain"
        )
    covered = counted(rows["election_id"].n_unique(), "election")
    kind = _kind(ballots, seed, altered=any(election in ALTERED for election in given.values()))
    return Comparison(
        _table(rows, list(named), [*RULES, *rules]),
        rows,
        f"Rules against the optimum in {covered}, {kind}",
        {name: label(name, measure) for name, measure in named.items()},
        tuple(f"{note}." for note in notes),
        tuple(sources_of(given.values())),
    )


def _rows(
    rules: Mapping[str, Rule],
    measures: Mapping[str, Measure],
    key: str,
    election: Election,
    ballots: str,
    seed: int,
) -> Iterator[tuple[Any, ...]]:
    case = marked(key, election, ballots, seed)
    built_in = [measure for measure in measures.values() if isinstance(measure, str)]
    if not built_in and not can_list(case):
        return
    own = {name: _committee(name, rule, case, key) for name, rule in rules.items()}
    known = yardstick(election, case, seed, own.values(), search=bool(built_in))
    winners = known.winners | own
    committees = sorted(set(winners.values()))
    by_key = known.standings(case, built_in, committees)
    standings = {
        name: by_key[m] if isinstance(m, str) else standings_by(name, m, case, committees)
        for name, m in measures.items()
        if isinstance(m, str) or can_list(case)
    }
    for rule, committee in winners.items():
        for name, each in standings.items():
            yield key, ballots, rule, name, set_text(committee), *each[committee]


def _committee(name: str, rule: Rule, election: Election, key: str) -> Committee:
    try:
        return committee_by(rule, election, key)
    except InputError as error:
        cause = error.cause.replace("the rule", f"the rule {name!r}", 1)
        raise InputError(cause) from error.__cause__


def _table(rows: pl.DataFrame, measures: list[str], rules: list[str]) -> pl.DataFrame:
    """The columns of `findings_optimality`, and then the intervals and the known distances."""
    distances = rows.group_by("measure", "rule").agg(distances=pl.count("distance"))
    table = optimality_of(rows).sort(
        pl.col("measure").cast(pl.Enum(measures)), pl.col("rule").cast(pl.Enum(rules))
    )
    ends = [wilson(*counts) for counts in table["optimal", "elections"].rows()]
    return (
        table.hstack(pl.DataFrame(ends, ["low", "high"], orient="row"))
        .join(distances, ["measure", "rule"], maintain_order="left")
        .cast({pl.UInt32: pl.Int64})
        .with_columns(pl.col(pl.Float64).round(DECIMALS) + 0.0)
    )


def _kind(ballots: str, seed: int, altered: bool) -> str:
    if ballots == "completed":
        return f"completed ballots (a simulation, seed {seed})"
    return "truncated or completed ballots" if altered else "ballots as cast"


def _too_large(keys: Sequence[str], measures: Sequence[str]) -> str:
    return (
        f"{counted(len(keys), 'election')} left out for {listed(measures)}, as too large to list "
        "every committee"
    )


def _first_few(keys: Sequence[str]) -> str:
    return ", ".join(keys[:_NAMED]) + f" and {len(keys) - _NAMED:,} more" * (len(keys) > _NAMED)


def _check(rules: Mapping[str, Rule]) -> None:
    if not isinstance(rules, Mapping) or not all(
        isinstance(name, str) and name and callable(rule) for name, rule in rules.items()
    ):
        raise InputError('the rules come first, by name: compare({"mine": rule}, elections)')
    for key, rule in RULES.items():
        if taken := rules.keys() & {key, rule.name}:
            raise InputError(f"{min(taken)!r} is the name of a built-in rule; give yours another")
