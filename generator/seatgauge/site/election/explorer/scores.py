"""Every scored committee's value, place and witness, worked out for all elections at once."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TypedDict

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.site.shared.records import ByElection, Record, by_election


@dataclass(frozen=True)
class Reason(Record):
    """A witness with its value. Where a committee has none, only those two are given."""

    TABLE = "witnesses"
    measure: str
    coalition: str | None
    candidate: int | None
    rank: int | None
    voters: int | None
    seats_due: int | None
    seats_held: int | None
    winners: str | None
    value: float


class MeasureScores(TypedDict):
    """Lists by committee. A reason is an index into `Scores.reasons`."""

    shown: list[float]
    place: list[int]
    reason: list[int]


@dataclass(frozen=True)
class Scores:
    committees: list[str]
    measures: dict[str, MeasureScores]
    reasons: tuple[Reason, ...]
    values: dict[str, list[float]]  # by measure and committee, unrounded


class ScoresByElection:
    def __init__(self, tables: Tables, measures: Sequence[str]) -> None:
        self._measures = measures
        keys, value = ["election_id", "committee", "measure"], pl.col("value")
        group = [field.name for field in fields(Reason) if field.name != "value"]
        witnesses = (
            tables["witnesses"]
            .filter(ballots="cast")
            .sort("weight", descending=True, maintain_order=True)
            .unique(keys, keep="first")
        )
        bounds = tables["bounded_values"].filter(ballots="cast").select(*keys, "lower_bound")
        # A bounded value's witness is that of its lower bound.
        proven = pl.coalesce("lower_bound", value)
        cells = (
            tables["committees"]
            .filter(ballots="cast")
            .unpivot(measures, index=keys[:2], variable_name="measure")
            .join(witnesses, keys, "left", maintain_order="left")
            .join(bounds, keys, "left", maintain_order="left")
            .with_columns(
                place=value.round(8).rank("min").over("election_id", "measure"),
                shown=pl.when(value < 1).then(value.clip(0, 0.999)).otherwise(value),
                reason=pl.struct("election_id", *group, proven.round(8)).rank("dense"),
            )
            .with_columns(pl.col("reason").rank("dense").over("election_id") - 1)
        )
        self._cells = by_election(cells.select(*keys[:2], "shown", "place", "reason", "value"))
        reasons = cells.unique(["election_id", "reason"], keep="first").sort("reason")
        self._reasons = ByElection(Reason, reasons.with_columns(value=proven))

    def __getitem__(self, election_id: str) -> Scores:
        cells = self._cells[election_id].to_dict(as_series=False)
        count = len(cells["committee"]) // len(self._measures)
        measures, values = {}, {}
        for index, measure in enumerate(self._measures):
            own = slice(index * count, (index + 1) * count)
            values[measure] = cells["value"][own]
            measures[measure] = MeasureScores(
                shown=[round(value, 3) for value in cells["shown"][own]],
                place=cells["place"][own],
                reason=cells["reason"][own],
            )
        return Scores(cells["committee"][:count], measures, self._reasons[election_id], values)
