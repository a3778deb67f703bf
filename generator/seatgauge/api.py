"""The public API's analysis: plain, frozen results for one election."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from seatgauge import formats, wording
from seatgauge.committees import committee_of
from seatgauge.election import Committee, Election
from seatgauge.engine.analysis import analyse_winners
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.base import ABSENT, Batch, Profile, Scores, Witnesses
from seatgauge.engine.measures.optimum import Optimum
from seatgauge.engine.measures.thresholds import Apportionment
from seatgauge.engine.sets import from_mask
from seatgauge.formats.base import ReadOptions

if TYPE_CHECKING:
    import altair


@dataclass(frozen=True)
class Witness:
    """A group of voters that sets a value. The fields are those of the bundle's `witnesses`."""

    coalition: Committee | None
    candidate: int | None
    rank: int | None
    voters: int
    seats_due: int | None
    seats_held: int | None
    winners: Committee | None
    weight: float | None


@dataclass(frozen=True)
class Score:
    """A committee's α-values, and why they are what they are. Mappings go by measure."""

    committee: Committee
    values: Mapping[str, float]
    reasons: Mapping[str, str]
    witnesses: Mapping[str, tuple[Witness, ...]]
    payments: tuple[Mapping[str, float], ...]  # candidate, paid and weight, at the least price
    tie_broken: bool = False
    # Only for measures that reached a work limit. `values` then holds an upper bound.
    lower_bounds: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Report:
    election: Election
    rules: Mapping[str, Score]
    optimum: Mapping[str, Optimum]
    _apportionments: Mapping[str, Apportionment] = field(repr=False, compare=False)

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        from seatgauge.reports import notebook

        return notebook.report_html(self)

    def charts(self) -> dict[str, "altair.TopLevelMixin"]:
        """The charts of the election's page, each with its data, by name."""
        from seatgauge.reports.page.charts import charts

        return charts(self.election)

    def to_dict(self) -> dict[str, Any]:
        """What `seatgauge analyse --json` prints."""
        election = self.election
        candidates = zip(election.candidates, election.first_preferences, strict=True)
        return {
            "title": election.title,
            "seats": election.seats,
            "voters": election.voters,
            "candidates": [
                {
                    "name": c.name,
                    "party": c.party,
                    "first_preferences": votes,
                    "withdrawn": c.withdrawn,
                }
                for c, votes in candidates
            ],
            "irregular_ballots": asdict(election.irregularities),
            "notes": election.notes,
            "rules": {key: asdict(scored) for key, scored in self.rules.items()},
            "optimum": {key: asdict(optimum) for key, optimum in self.optimum.items()},
            "thresholds": {key: _table(a, election) for key, a in self._apportionments.items()},
        }


def read_election(
    path: str | os.PathLike[str],
    seats: int | None = None,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    layout: str | None = None,
    columns: Sequence[str] = (),
    count_column: str | None = None,
    contest: str | None = None,
    keep_names: Sequence[str] = (),
) -> Election:
    """Read a ballot file, or an export's folder. The options are those of the command line.

    `keep_names` is its `--candidate`: words that are candidates, though they look like blank marks.
    """
    kept = (keep_names,) if isinstance(keep_names, str) else tuple(keep_names)
    options = ReadOptions(
        seats, encoding, sheet, layout, tuple(columns), count_column, contest, kept
    )
    return formats.read_path(Path(path), options)


def analyse(election: Election) -> Report:
    """Count by every rule, score each committee that results, and find each measure's optimum."""
    analysis = analyse_winners(election)
    rules = {
        key: replace(
            _score(analysis.batch, analysis.scores, outcome.committee),
            tie_broken=outcome.tie_broken,
        )
        for key, outcome in analysis.outcomes.items()
    }
    return Report(election, rules, analysis.optima, analysis.apportionments)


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


def _table(apportionment: Apportionment, election: Election) -> dict[str, Any]:
    table = apportionment.guarantees
    columns = table.voters.tolist(), table.seats.tolist(), table.thresholds(election).tolist()
    rows = zip(map(from_mask, apportionment.masks), *columns, apportionment.statuses(), strict=True)
    names = "candidates", "voters", "seats", "threshold", "status"
    return {
        "committee": apportionment.committee,
        "tie_broken": apportionment.tie_broken,
        "guarantees": [dict(zip(names, row, strict=True)) for row in rows],
    }
