"""Histograms of the optima, and box plots by rule."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import (
    BALLOTS_TIP,
    BY_BALLOTS,
    ELECTION_TIP,
    ELECTIONS_TIP,
    KINDS,
    alpha_tip,
)
from seatgauge.site.shared.chart_style import (
    ALPHA,
    INK,
    guide,
    linked,
    over,
)


def histogram() -> Any:
    bars = (
        over("rows")
        .transform_calculate(x=f"datum.value - (datum.ballots === '{KINDS[0]}' ? 0.042 : 0)")
        .transform_calculate(x2="datum.x + 0.042")
        .mark_rect()
        .encode(
            x=alt.X("x:Q").title("Optimal α, to one decimal").scale(zero=True).axis(tickCount=6),
            x2=alt.X2("x2:Q"),
            y=alt.Y("elections:Q").title("Elections").axis(tickCount=4, tickMinStep=1),
            y2=alt.Y2Datum(0),
            color=BY_BALLOTS,
            tooltip=[BALLOTS_TIP, alt.Tooltip("value:Q", title="Optimal α"), ELECTIONS_TIP],
        )
    )
    return (bars + guide("1", "'α = 1'")).properties(height=150)


def boxes() -> Any:
    place: dict[str, Any] = {
        "y": alt.Y("rule:N").sort(None).title(None).scale(paddingInner=0.25),
        "yOffset": alt.YOffset("ballots:N").sort(KINDS),
    }
    parts = {
        "lower_quartile": "Lower quartile",
        "median": "Median",
        "upper_quartile": "Upper quartile",
    }
    tooltip = [BALLOTS_TIP, *(alpha_tip(field, title) for field, title in parts.items())]
    base = over("rows").encode(**place, color=BY_BALLOTS, tooltip=tooltip)
    x = alt.X("low_whisker:Q").title(ALPHA).axis(tickCount=8)
    outliers = linked(over("outliers")).encode(
        **place,
        x=alt.X("value:Q"),
        color=BY_BALLOTS,
        tooltip=[ELECTION_TIP, BALLOTS_TIP, alpha_tip("value")],
    )
    return alt.layer(
        base.mark_rule().encode(x=x, x2=alt.X2("high_whisker:Q")),
        base.mark_bar(height=11).encode(x=alt.X("lower_quartile:Q"), x2=alt.X2("upper_quartile:Q")),
        base.mark_tick(size=13, thickness=2, opacity=1).encode(
            x=alt.X("median:Q"), color=alt.ColorValue(INK)
        ),
        outliers.mark_point(size=18, strokeWidth=1),
        guide("1", "'The axiom fails from 1'"),
    ).properties(height=240)
