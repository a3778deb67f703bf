"""The spread of each measure's values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import (
    BALLOTS_NAME,
    chart_data,
    election_name,
    runs,
    values_and_optima,
)
from seatgauge.site.findings.records import Spread
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Figure, Row, Table, plain_cells
from seatgauge.site.shared.records import Measure
from seatgauge.wording import alpha

_HEADS = ("Rule", "Lowest", "Lower quartile", "Median", "Upper quartile", "Highest")


@dataclass(frozen=True)
class MeasureView:
    name: str
    summary: str
    histogram: Figure
    boxes: Figure
    tables: Sequence[Table]


@dataclass(frozen=True)
class ValuesView:
    measures: Sequence[MeasureView]


def values_view(directory: Directory) -> ValuesView:
    return ValuesView([_measure(directory, own) for own in directory.context.measures.values()])


def summary(rows: Sequence[Spread], names: Mapping[str, str]) -> str:
    optimum = next(row for row in rows if row.rule == "optimum")
    rules = [row for row in rows if row is not optimum]
    low, high = min(rules, key=lambda row: row.median), max(rules, key=lambda row: row.median)
    return (
        f"In half of the elections the optimal α lies between {alpha(optimum.lower_quartile)} and "
        f"{alpha(optimum.upper_quartile)}, with a median of {alpha(optimum.median)}; the rules’ "
        f"medians run from {alpha(low.median)} ({names[low.rule]}) to {alpha(high.median)} "
        f"({names[high.rule]})."
    )


def _measure(directory: Directory, measure: Measure) -> MeasureView:
    names = {"optimum": "Optimum"} | directory.context.counted_names
    key = measure.measure
    tables = [
        Table(
            f"{name}: {measure.name} values",
            _HEADS,
            [_row(row, names) for row in directory.rows(Spread, ballots=ballots, measure=key)],
        )
        for ballots, name in runs(directory).items()
    ]
    return MeasureView(
        name=measure.name,
        summary=summary(directory.rows(Spread, ballots="cast", measure=key), names),
        histogram=_histogram(directory, measure),
        boxes=_boxes(directory, measure, names),
        tables=tables,
    )


def _row(row: Spread, names: Mapping[str, str]) -> Row:
    values = row.minimum, row.lower_quartile, row.median, row.upper_quartile, row.maximum
    return Row(names[row.rule], plain_cells(*map(alpha, values)))


def _histogram(directory: Directory, measure: Measure) -> Figure:
    rows = directory.tables["findings_histograms"].filter(measure=measure.measure)
    return Figure(
        "histogram",
        f"Optimal {measure.name} values. In each pair of bars, ballots as cast are on the left.",
        chart_data(rows=rows.select(BALLOTS_NAME, "value", "elections")),
    )


def _boxes(directory: Directory, measure: Measure, names: Mapping[str, str]) -> Figure:
    rule = pl.col("rule").replace_strict(names, return_dtype=pl.String)
    boxes = directory.tables["findings_values"].filter(measure=measure.measure).drop("measure")
    outliers = (
        values_and_optima(directory)
        .filter(measure=measure.measure)
        .join(boxes, ["ballots", "rule"], maintain_order="left")
        .filter(~pl.col("value").is_between("low_whisker", "high_whisker"))
        .select("election_id", election_name(directory), BALLOTS_NAME, rule, "value")
    )
    return Figure(
        "boxes",
        f"{measure.name} values by rule. In each pair, ballots as cast are on top. "
        "A box holds the middle half; each ring is an outlying election, and links to it.",
        chart_data(rows=boxes.with_columns(BALLOTS_NAME, rule), outliers=outliers),
    )
