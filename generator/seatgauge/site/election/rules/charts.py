"""Each rule's values against the optima."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import (
    ALPHA,
    INK,
    MUTED,
    SERIES,
    SHAPES,
    guide,
    over,
)


def values() -> Any:
    x = alt.X("value:Q").title(ALPHA).scale(zero=True).axis(tickCount=6)
    y = alt.Y("measure:N").sort(None).title(None).scale(paddingInner=0.3)
    value = alt.Tooltip("value:Q", title="α", format=".3f")
    legend = alt.Legend(columns=alt.ExprRef("width < 450 ? 2 : 6"))
    points = (
        over("rows")
        .mark_point(filled=True, size=60, opacity=1)
        .encode(
            x=x,
            y=y,
            yOffset=alt.YOffset("rule:N").sort(None),
            color=alt.Color("rule:N").sort(None).scale(range=SERIES).legend(legend),
            shape=alt.Shape("rule:N").sort(None).scale(range=SHAPES).legend(legend),
            tooltip=[
                alt.Tooltip("rule:N", title="Rule"),
                alt.Tooltip("measure:N", title="Measure"),
                value,
            ],
        )
    )
    base = over("optima").encode(x=x, y=y, tooltip=[alt.Tooltip("label:N", title="Bar"), value])
    bars = base.mark_bar(color=MUTED, opacity=0.25, height=42)
    at_edge = alt.XValue(0)  # type: ignore[no-untyped-call]
    labels = base.mark_text(color=INK, align="left", dx=4).encode(
        x=at_edge, text=alt.Text("label:N")
    )
    chart = bars + labels + points + guide("1", "'The axiom fails from 1'")
    return chart.properties(height=290)
