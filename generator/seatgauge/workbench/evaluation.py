"""`evaluate`: a rule's α-values beside the optima, a row for each election."""

import time
import warnings
from collections.abc import Callable, Iterator, Sized
from contextlib import ExitStack
from typing import Any
from weakref import WeakKeyDictionary

import polars as pl

from seatgauge import progress
from seatgauge.election import Committee, Election, fingerprint
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.measures.lowest import Value, lowest_values, values
from seatgauge.engine.measures.optimum import can_list
from seatgauge.engine.sets import set_text
from seatgauge.errors import InputError
from seatgauge.workbench.ballots import check_kind, marked
from seatgauge.workbench.inputs import Elections, Rule, committee_by, rule_of, with_ids

_QUIET_SECONDS = 2
_FAILURES_NAMED = 5
# The optima do not depend on the rule, so the next rule that is tried gets them for nothing.
# They go by the election as it was given, and then by the ballots scored.
_OPTIMA: WeakKeyDictionary[Election, dict[str, dict[str, Value]]] = WeakKeyDictionary()


def evaluate(
    rule: Rule | str,
    elections: Elections,
    *,
    strict: bool = False,
    ballots: str = "cast",
    seed: int = 0,
) -> pl.DataFrame:
    """Score the committee that `rule(election)` returns, in each election.

    The rule may be a built-in one's name. `ballots` and `seed` are as in `compare`.
    Where the rule raises or returns a bad committee, the row has only its id and an `error`, and a
    warning names the election. It is an InputError instead if `strict`, or if no election is left.
    """
    elect = rule_of(rule)
    check_kind(ballots)
    rows: list[dict[str, Any]] = []
    failures: list[InputError] = []
    with ExitStack() as stack:
        for election_id, election in with_progress(
            "Evaluating", elections, stack, _OPTIMA.__contains__
        ):
            case = marked(election_id, election, ballots, seed)
            try:
                committee = committee_by(elect, case, election_id)
            except InputError as error:
                if strict:
                    raise
                # A traceback holds on to all that the rule had made, so only the first is kept.
                failures.append(InputError(error.cause, file=election_id) if failures else error)
                rows.append({"election_id": election_id, "error": error.cause})
            else:
                rows.append({"election_id": election_id, **_scored(election, case, committee)})
    if failures and len(failures) == len(rows):
        raise failures[0]
    if failures:
        warnings.warn(_warning(failures, len(rows)), stacklevel=2)
    return pl.DataFrame(rows, schema=_schema())


def _schema() -> dict[str, type[pl.DataType]]:
    return {
        "election_id": pl.String,
        "committee": pl.String,
        **dict.fromkeys(MEASURES, pl.Float64),
        **{f"optimum_{key}": pl.Float64 for key in MEASURES},
        "values_proven": pl.Boolean,
        "optima_proven": pl.Boolean,
        "error": pl.String,
    }


def _scored(election: Election, case: Election, committee: Committee) -> dict[str, Any]:
    profile, known, digest = Profile(case), _OPTIMA.setdefault(election, {}), fingerprint(case)
    if digest not in known:
        known[digest] = lowest_values(profile)
    own, optima = values(profile, committee), known[digest]
    row: dict[str, Any] = {
        "committee": set_text(committee),
        "values_proven": all(each.proven for each in own.values()),
        "optima_proven": all(each.proven for each in optima.values()),
    }
    for key, measure in MEASURES.items():
        value, lowest = own[key].value, optima[key].value
        # An optimal committee's value is then equal to the optimum, in spite of rounding; and the
        # best found is never worse than the rule's own.
        row[key] = value
        row[f"optimum_{key}"] = value if value <= lowest + measure.tolerance else lowest
    return row


def _warning(failures: list[InputError], elections: int) -> str:
    lines = [f"  {failure}" for failure in failures[:_FAILURES_NAMED]]
    if more := len(failures) - len(lines):
        lines.append(f"  and {more:,} more")
    head = (
        f"the rule failed in {len(failures):,} of {elections:,} elections, whose rows have an "
        "`error` and no values; strict=True gives the traceback"
    )
    return progress.printable("\n".join([head, *lines]))


def with_progress(
    label: str, elections: Elections, stack: ExitStack, known: Callable[[Election], bool]
) -> Iterator[tuple[str, Election]]:
    """A short run shows nothing. Whatever is shown lasts until `stack` closes.

    `known` says whether an election's optima have been found before.
    """
    total = len(elections) if isinstance(elections, Sized) else None
    started = time.monotonic()
    advance: Callable[[int], None] | None = None
    for done, (election_id, election) in enumerate(with_ids(elections)):
        large = not (advance or can_list(election) or known(election))
        if not advance and (large or time.monotonic() - started > _QUIET_SECONDS):
            if large:
                progress.say("Too many committees to list: the optima can take minutes.")
            advance = stack.enter_context(progress.bar(label, total, started))
            advance(done)
        yield election_id, election
        if advance:
            advance(1)
