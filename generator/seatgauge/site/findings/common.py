"""What the views of several findings share."""

from collections.abc import Mapping

import polars as pl

from seatgauge.site.findings.labels import BALLOTS
from seatgauge.site.findings.records import Pair
from seatgauge.site.shared.context import STUDY_RULE, Scope
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, ChartData, Table, grid
from seatgauge.site.shared.text import fine_percent, number

BALLOTS_NAME = pl.col("ballots").replace(BALLOTS)


def runs(directory: Directory) -> dict[str, str]:
    """The kinds of ballots that the findings cover, with their names."""
    present = set(directory.tables["findings_axioms"]["ballots"])
    return {key: name for key, name in BALLOTS.items() if key in present}


def scope_of(directory: Directory) -> Scope:
    """For the pages that are only made when the findings cover something."""
    if not directory.context.scope:
        raise ValueError("the findings cover no elections")
    return directory.context.scope


def triangle(
    caption: str, corner: str, names: Mapping[str, str], pairs: Mapping[tuple[str, str], Pair]
) -> Table:
    """Disagreement and mean distance for each pair of rules, or of measures."""
    keys, items = list(names), list(names.items())

    def cell(one: str, other: str) -> Cell:
        if keys.index(one) >= keys.index(other):
            return Cell()
        pair = pairs[one, other]
        share = fine_percent(pair.disagree, pair.elections)
        return Cell(f"{number(pair.disagree)} ({share})", distance(pair.mean_distance))

    return grid(caption, corner, dict(items[:-1]), dict(items[1:]), cell)


def distance(mean: float) -> str:
    return f"distance {number(mean, 2)}"


def gap(size: float) -> str:
    """A gap to the optimum. One that exists is never written as 0."""
    return "0" if not size else "under 0.001" if size < 0.0005 else number(size, 3)


def election_name(directory: Directory) -> pl.Expr:
    labels = {key: election.full_label for key, election in directory.elections.items()}
    return pl.col("election_id").replace(labels).alias("election")


def values_and_optima(directory: Directory) -> pl.DataFrame:
    """Each rule's value in each election, with the optimum as if it were one more rule."""
    gaps = directory.tables["findings_gaps"]
    optima = gaps.filter(rule=STUDY_RULE).with_columns(rule=pl.lit("optimum"), value="optimum")
    return pl.concat([optima, gaps])


def chart_data(**frames: pl.DataFrame) -> ChartData:
    rounded = pl.col(pl.Float64).round(4)
    return ChartData(
        {k: f.with_columns(rounded).to_dict(as_series=False) for k, f in frames.items()}
    )
