"""Every committee, on two measures."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import (
    ACCENT,
    CONTRAST,
    INK,
    MUTED,
    over,
    with_params,
)

_MARGIN = 14
_HALF_A_LABEL = 30  # pixels


def committees() -> Any:
    # The marks get their margin from the ranges. Padding would take an axis below zero.
    across = alt.Scale(zero=False, range=[_MARGIN, alt.ExprRef(f"width - {_MARGIN}")])
    up = alt.Scale(zero=False, range=[alt.ExprRef(f"height - {_MARGIN}"), 2 * _MARGIN])
    base = (
        over("rows")
        .transform_calculate(y="datum[measure]")
        .encode(
            x=alt.X("psc:Q").title("α for PSC").scale(across).axis(tickCount=6, grid=False),
            y=alt.Y("y:Q").title("α for the measure chosen").scale(up).axis(tickCount=6),
            tooltip=[
                alt.Tooltip("names:N", title="Committee"),
                alt.Tooltip("psc:Q", title="PSC", format=".3f"),
                alt.Tooltip("y:Q", title="Measure chosen", format=".3f"),
            ],
        )
    )
    result = base.transform_filter("datum.committee === result")
    chosen = base.transform_filter("datum.committee === chosen")
    at = "scale('x', datum.psc)"
    inwards = alt.ExprRef(
        f"{at} < {_HALF_A_LABEL} ? 'left' : {at} > width - {_HALF_A_LABEL} ? 'right' : 'center'"
    )
    chart = alt.layer(
        base.mark_circle(color=MUTED, size=50, opacity=0.55, cursor="pointer"),
        result.mark_point(shape="diamond", color=ACCENT, filled=True, size=150, opacity=1),
        result.mark_text(text="Result", color=INK, dy=-17, align=inwards),
        chosen.mark_point(color=CONTRAST, size=330, strokeWidth=3, opacity=1),
        chosen.mark_text(text="Your pick", color=INK, dy=20, align=inwards),
    )
    return with_params(chart.properties(height=280), measure="psc", chosen="", result="")
