"""The charts of the findings pages. A point that stands for an election links to its page."""

from collections.abc import Callable
from typing import Any

import altair as alt

from seatgauge.site.chart_style import (
    ACCENT,
    ALPHA,
    CONTRAST,
    INK,
    MUTED,
    SHAPES,
    guide,
    linked,
    over,
    with_params,
)
from seatgauge.site.directory import BALLOTS

_KINDS = list(BALLOTS.values())
_BY_BALLOTS = (
    alt.Color("ballots:N").scale(domain=_KINDS, range=[ACCENT, CONTRAST]).legend(columns=1)
)
_BALLOTS = alt.Tooltip("ballots:N", title="Ballots")
_ELECTION = alt.Tooltip("election:N", title="Election")
_ELECTIONS = alt.Tooltip("elections:Q", title="Elections", format=",")


def _alpha(field: str, title: str = "α") -> alt.Tooltip:
    return alt.Tooltip(f"{field}:Q", title=title, format=".3f")


def histogram() -> Any:
    bars = (
        over("rows")
        .transform_calculate(x=f"datum.value - (datum.ballots === '{_KINDS[0]}' ? 0.042 : 0)")
        .transform_calculate(x2="datum.x + 0.042")
        .mark_rect()
        .encode(
            x=alt.X("x:Q").title("Optimal α, to one decimal").scale(zero=True).axis(tickCount=6),
            x2="x2:Q",
            y=alt.Y("elections:Q").title("Elections").axis(tickCount=4, tickMinStep=1),
            y2=alt.datum(0),
            color=_BY_BALLOTS,
            tooltip=[_BALLOTS, alt.Tooltip("value:Q", title="Optimal α"), _ELECTIONS],
        )
    )
    return (bars + guide("1", "'α = 1'")).properties(height=150)


def boxes() -> Any:
    place: dict[str, Any] = {
        "y": alt.Y("rule:N").sort(None).title(None).scale(paddingInner=0.25),
        "yOffset": alt.YOffset("ballots:N").sort(_KINDS),
    }
    parts = {
        "lower_quartile": "Lower quartile",
        "median": "Median",
        "upper_quartile": "Upper quartile",
    }
    tooltip = [_BALLOTS, *(_alpha(field, title) for field, title in parts.items())]
    base = over("rows").encode(**place, color=_BY_BALLOTS, tooltip=tooltip)
    x = alt.X("low_whisker:Q").title(ALPHA).axis(tickCount=8)
    outliers = linked(over("outliers")).encode(
        **place, x="value:Q", color=_BY_BALLOTS, tooltip=[_ELECTION, _BALLOTS, _alpha("value")]
    )
    return alt.layer(
        base.mark_rule().encode(x=x, x2="high_whisker:Q"),
        base.mark_bar(height=11).encode(x="lower_quartile:Q", x2="upper_quartile:Q"),
        base.mark_tick(size=13, thickness=2, opacity=1).encode(x="median:Q", color=alt.value(INK)),
        outliers.mark_point(size=18, strokeWidth=1),
        guide("1", "'The axiom fails from 1'"),
    ).properties(height=240)


def pairs() -> Any:
    series = ["First rule", "Second rule", "Optimum"]
    points = (
        over("rows")
        .transform_filter(
            "datum.ballots === ballots && datum.measure === measure"
            " && datum['committee_' + rule] !== datum['committee_' + other_rule]"
        )
        .transform_window(position="row_number()", sort=[alt.SortField("optimum")])
        .transform_lookup(
            "election_id",
            from_=alt.LookupData(alt.NamedData(name="names"), "election_id", ["election"]),
        )
        .transform_calculate(
            **dict(
                zip(
                    series,
                    ["datum['value_' + rule]", "datum['value_' + other_rule]", "datum.optimum"],
                    strict=True,
                )
            )
        )
        .transform_fold([*reversed(series)], as_=["series", "value"])
    )
    chart = (
        linked(points)
        .mark_point(filled=True, size=26, opacity=0.85)
        .encode(
            x=alt.X("position:Q")
            .title("Elections, by optimal α")
            .scale(nice=False)
            .axis(tickMinStep=1, tickCount=6, format="d"),
            y=alt.Y("value:Q").title(ALPHA),
            color=alt.Color("series:N").scale(domain=series, range=[ACCENT, CONTRAST, MUTED]),
            shape=alt.Shape("series:N").scale(
                domain=series, range=[SHAPES[0], SHAPES[2], SHAPES[1]]
            ),
            tooltip=[_ELECTION, *(_alpha(name, name) for name in series)],
        )
    )
    one = alt.Chart(alt.InlineData(values=[{"value": 1}])).mark_rule(color=INK).encode(y="value:Q")
    both = (chart + one).properties(height=340)
    return with_params(both, ballots="", measure="", rule="", other_rule="")


def truncation() -> Any:
    points = (
        linked(over("rows"))
        .mark_circle(color=ACCENT, size=28, opacity=0.6)
        .encode(
            x=alt.X("cast:Q").title("Optimal PSC value, as cast"),
            y=alt.Y("completed:Q").title("Completed (simulated)"),
            tooltip=[
                _ELECTION,
                _alpha("cast", "As cast"),
                _alpha("completed", "Completed (simulated)"),
            ],
        )
    )
    ends = alt.InlineData(values=[{"cast": end, "completed": end} for end in (0, 0.8)])
    diagonal = alt.Chart(ends).mark_line(color=INK, strokeDash=[4, 3], strokeWidth=1)
    return (points + diagonal.encode(x="cast:Q", y="completed:Q")).properties(height=320)


def places() -> Any:
    x = alt.X("value:Q").title(ALPHA)
    bars = (
        over("rows")
        .transform_calculate(value="datum.bin", x2="datum.bin + 0.024")
        .mark_rect(color=MUTED, opacity=0.6)
        .encode(
            x=x,
            x2="x2:Q",
            y=alt.Y("elections:Q").title("Scottish elections").axis(tickCount=4, tickMinStep=1),
            y2=alt.datum(0),
            tooltip=[_alpha("value", "α from"), _ELECTIONS],
        )
    )
    others = (
        linked(over("others"))
        .mark_point(
            shape="triangle-down", filled=True, size=110, color=CONTRAST, opacity=0.85, y=-8
        )
        .encode(x=x, tooltip=[_ELECTION, _alpha("value")])
    )
    return (bars + others + guide("1", "'α = 1'")).properties(height=130)


CHARTS: dict[str, Callable[[], Any]] = {
    make.__name__: make for make in (histogram, boxes, pairs, truncation, places)
}
