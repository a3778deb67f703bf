"""The public API's functions for one election: read it, analyse it, score a committee."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from seatgauge import formats, wording
from seatgauge.committees import committee_of
from seatgauge.election import Committee, Election
from seatgauge.engine.analysis import Analysis, analyse_winners
from seatgauge.engine.compiled import uncompiled_if_quicker
from seatgauge.engine.counts import COUNTS, SCOTTISH, counting_seconds, rules_named
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import ABSENT, Batch, Profile, Scores, Witnesses
from seatgauge.engine.sets import from_mask
from seatgauge.engine.work import with_effort
from seatgauge.formats.base import Aliases, ReadOptions
from seatgauge.reports.count import Count, count_of
from seatgauge.reports.report import Report
from seatgauge.reports.scores import Score, Witness


def read_election(
    path: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    seats: int | None = None,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    layout: str | None = None,
    columns: Sequence[str] = (),
    count_column: str | None = None,
    contest: str | None = None,
    keep_names: Sequence[str] = (),
    overvote: str | None = None,
    max_skips: int | None = None,
    alias: Aliases = (),
    withdraw: Sequence[str] = (),
    highest_first: bool = False,
    rules: str | None = None,
) -> Election:
    """Read a ballot file or an export's folder; or a list of them, as one election.

    The options are those of the command line. `keep_names` is its `--candidate`: words that are
    candidates, though they look like blank marks. `alias` may be a mapping.
    """
    options = ReadOptions.of(locals())
    paths = [path] if isinstance(path, str | os.PathLike) else path
    return formats.read_paths([Path(own) for own in paths], options).election


def analyse(election: Election, *, effort: float = 1) -> Report:
    """Count by every rule, score each committee that results, and find each measure's optimum.

    The search for an optimum may take `effort` times its usual steps.
    """
    with with_effort(effort):
        return report_of(analyse_winners(election))


def report_of(analysis: Analysis) -> Report:
    rules = {
        key: replace(
            _score(analysis.batch, analysis.scores, outcome.committee),
            tie_broken=outcome.tie_broken,
        )
        for key, outcome in analysis.outcomes.items()
    }
    return Report(analysis.batch.election, rules, analysis.optima, analysis.apportionments)


def count(election: Election, rules: str | None = None, *, seed: int = 0) -> Count:
    """Count by a place's own rules: by default the election's, or else the Scottish ones.

    Rules that draw papers at random are repeated from `seed`, and give their likeliest winners.
    """
    key = rules_named(election.rules or SCOTTISH if rules is None else rules)
    with uncompiled_if_quicker(counting_seconds(election, key)):
        return count_of(election, key, COUNTS[key].count(election, seed, None))


def score(election: Election, committee: Iterable[int | str]) -> Score:
    """Score any committee, given by numbers or names. Part of a name will do, if it is unique."""
    members = committee_of(election, committee)
    batch = Batch(Profile(election), [members])
    return _score(batch, {key: batch.get(m.score) for key, m in MEASURES.items()}, members)


def _score(batch: Batch, all_scores: Mapping[str, Scores], committee: Committee) -> Score:
    index = batch.committees.index(committee)
    names = {number: c.name for number, c in enumerate(batch.election.candidates, 1)}
    values, reasons, witnesses = {}, {}, {}
    lower_bounds: dict[str, float] = {}
    payments: tuple[Mapping[str, float], ...] = ()
    for key, measure in MEASURES.items():
        scores = all_scores[key]
        values[key], lower = float(scores.values[index]), float(scores.lower[index])
        lower_bounds |= {key: lower} if lower < values[key] else {}
        rows = np.flatnonzero(scores.witnesses.committee == index).tolist()
        witnesses[key] = groups = tuple(_witness(scores.witnesses, row) for row in rows)
        reasons[key] = wording.NOBODY
        if groups:
            main = max(groups, key=lambda group: round(group.weight or 0, 12))
            reasons[key] = wording.reason(measure.reason, asdict(main), names, lower)
        if scores.payments:
            columns = committee, scores.payments.paid[index], scores.payments.weight[index]
            payments = tuple(
                {"candidate": member, "paid": float(paid), "weight": float(weight)}
                for member, paid, weight in zip(*columns, strict=True)
            )
    return Score(committee, values, reasons, witnesses, payments, lower_bounds=lower_bounds)


def _witness(witnesses: Witnesses, row: int) -> Witness:
    cells = {name: column.item(row) for name, column in witnesses._asdict().items()}
    sets: Any = {name: from_mask(cells.pop(name)) or None for name in ("coalition", "winners")}
    del cells["committee"]
    numbers: Any = {k: None if v == ABSENT or math.isnan(v) else v for k, v in cells.items()}
    return Witness(**sets, **numbers)
