"""The chart of paired bars. It stands apart from its data, so that a page needs no Altair."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import INK, over

_BREAK = "lastindexof(slice(datum.label, 0, 18), ' ')"
_TWO_LINES = (
    f"length(datum.label) > 17 && {_BREAK} > 0 ? "
    f"[slice(datum.label, 0, {_BREAK}), slice(datum.label, {_BREAK} + 1)] : datum.label"
)


def paired_bars() -> Any:
    """Each bar says what it is, so that no legend is needed."""
    share = "(datum.value > 0 && datum.value < 0.005 ? 'under 1%' : format(datum.value, '.0%'))"
    seats = f"datum.won ? {share} + ' of seats (' + format(datum.won, ',') + ')' : 'no seat'"
    base = (
        over("rows")
        .transform_fold(["votes", "seats"])
        .transform_calculate(text=f"datum.key == 'votes' ? {share} + ' of votes' : ({seats})")
        .encode(
            y=alt.Y("label:N")
            .sort(None)
            .title(None)
            .scale(paddingInner=0.25)
            .axis(labelLimit=alt.ExprRef("containerSize()[0] / 3"), labelExpr=_TWO_LINES),
            yOffset=alt.YOffset("key:N").sort(["votes", "seats"]).scale(paddingInner=0.1),
            x=alt.X("value:Q").axis(None).scale(range=[0, alt.ExprRef("width - 120")], nice=False),
            tooltip=[alt.Tooltip("label:N", title="Party"), alt.Tooltip("text:N", title="Share")],
        )
    )
    bars = base.mark_bar(stroke=INK, strokeOpacity=0.35, strokeWidth=0.5).encode(
        color=alt.Color("colour:N").scale(None),
        fillOpacity=alt.FillOpacity("key:O")
        .scale(domain=["votes", "seats"], range=[0.4, 1])
        .legend(None),
    )
    return bars + base.mark_text(align="left", dx=4, color=INK).encode(text=alt.Text("text:N"))
