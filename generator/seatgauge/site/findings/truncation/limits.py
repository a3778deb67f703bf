"""What a limit on ranks would have cost: its winners, judged on the ballots as cast."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import chart_data
from seatgauge.site.shared.context import HEADLINE_MEASURE, STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Figure, Row, Select, Table, plain_cells
from seatgauge.site.shared.text import fine_percent, number
from seatgauge.wording import counted, percent

_MINNEAPOLIS, _PORTLAND = 3, 6  # ranks


@dataclass(frozen=True)
class Cost:
    """Of one limit, by one measure. Worse and better are against the count without a limit."""

    measure: str
    ranks: int
    elections: int
    shortened: float  # the share of all ballots
    changed: int
    worse: int
    better: int
    optimal: int
    failures: int


@dataclass(frozen=True)
class Limits:
    answer: str
    seems_to_help: bool
    candidates: str  # in the median ward
    figure: Figure | None  # None if no limit changes any winner
    table: Table


def limits(directory: Directory) -> Limits | None:
    """None without any of the study's elections."""
    if directory.tables["findings_rank_limits"].is_empty():
        return None
    every = costs(directory)
    headline = [Cost(**row) for row in every.filter(measure=HEADLINE_MEASURE).to_dicts()]
    caption = (
        "Elections in which each limit changes the winners, by whether the new winners are less or "
        "more proportional on the ballots as cast."
    )
    measure = Select("Measure", "measure", directory.context.measure_names)
    data = chart_data(rows=every.select("measure", "ranks", "changed", "worse", "better"))
    wards = directory.tables["elections"].filter("in_study")
    return Limits(
        answer=answer(headline),
        seems_to_help=any(cost.better > cost.worse for cost in headline),
        candidates=number(wards.select(pl.median("candidates")).item()),
        figure=Figure("rank_limits", caption, data, [measure]) if every["changed"].sum() else None,
        table=_table(headline),
    )


def costs(directory: Directory) -> pl.DataFrame:
    """With the columns of `Cost`."""
    tables, keys = directory.tables, ["election_id", "committee"]
    unlimited = tables["findings_gaps"].filter(ballots="cast", rule=STUDY_RULE)
    value, slack = pl.col("value"), pl.col("tolerance")
    return (
        tables["findings_rank_limits"]
        .join(tables["committees"].filter(ballots="cast"), keys)
        .unpivot(
            list(directory.context.measures),
            index=[*keys, "ranks", "shortened"],
            variable_name="measure",
        )
        .join(unlimited, ["election_id", "measure"], suffix="_before")
        .join(tables["elections"].select("election_id", "voters"), "election_id")
        .join(tables["measures"].select("measure", "tolerance"), "measure")
        .group_by("measure", "ranks")
        .agg(
            elections=pl.len(),
            shortened=pl.sum("shortened") / pl.sum("voters"),
            changed=(pl.col("committee") != pl.col("committee_before")).sum(),
            worse=(value > pl.col("value_before") + slack).sum(),
            better=(value < pl.col("value_before") - slack).sum(),
            optimal=(value <= pl.col("optimum") + slack).sum(),
            failures=(value >= 1).sum(),
        )
        .sort("measure", "ranks")
    )


def answer(by_limit: Sequence[Cost]) -> str:
    few, many = (next(c for c in by_limit if c.ranks == n) for n in (_MINNEAPOLIS, _PORTLAND))
    text = (
        "Had everyone stood and voted as they did, Minneapolis’s limit of three ranks would have "
        f"changed the winners in {number(few.changed)} of "
        f"{counted(few.elections, 'Scottish election')} "
        f"({percent(few.changed / few.elections)}), and Portland’s six in {number(many.changed)}."
    )
    if few.changed:
        text += (
            f" Judged by PSC on the ballots as cast, three ranks give less proportional winners in "
            f"{number(few.worse)} of those, and more proportional in {number(few.better)}."
        )
    worst = max(by_limit, key=lambda cost: cost.failures)
    if not worst.failures:
        return f"{text} No limit from one to six makes any result fail PSC."
    return (
        f"{text} With {counted(worst.ranks, 'rank')}, the winners fail PSC in "
        f"{counted(worst.failures, 'election')}."
    )


def _table(by_limit: Sequence[Cost]) -> Table:
    rows = [
        Row(
            str(c.ranks),
            plain_cells(
                percent(c.shortened),
                f"{number(c.changed)} ({fine_percent(c.changed, c.elections)})",
                *map(number, (c.worse, c.better, c.optimal, c.failures)),
            ),
        )
        for c in by_limit
    ]
    heads = "Ranks", "Ballots cut short", "Other winners", "Less proportional", "More proportional"
    caption = "Elections under each limit, judged by PSC on the ballots as cast"
    return Table(caption, (*heads, "Optimal", "Fail"), rows)
