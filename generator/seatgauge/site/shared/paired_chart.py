"""The chart of paired bars. It stands apart from its data, so that a page needs no Altair."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import INK, labelled_rows, over


def paired_bars() -> Any:
    """Each bar says what it is, so that no legend is needed."""
    share = "(datum.value > 0 && datum.value < 0.005 ? 'under 1%' : format(datum.value, '.0%'))"
    seats = f"datum.won ? {share} + ' of seats (' + format(datum.won, ',') + ')' : 'no seat'"
    base = (
        over("rows")
        .transform_fold(["votes", "seats"])
        .transform_calculate(text=f"datum.key == 'votes' ? {share} + ' of votes' : ({seats})")
        .encode(
            y=labelled_rows().scale(paddingInner=0.25),
            yOffset=alt.YOffset("key:N").sort(["votes", "seats"]).scale(paddingInner=0.1),
            x=alt.X("value:Q").axis(None).scale(range=[0, alt.ExprRef("width - 120")], nice=False),
            tooltip=[alt.Tooltip("name:N", title="Party"), alt.Tooltip("text:N", title="Share")],
        )
    )
    bars = base.mark_bar(stroke=INK, strokeOpacity=0.35, strokeWidth=0.5).encode(
        color=alt.Color("colour:N").scale(None),
        fillOpacity=alt.FillOpacity("key:O")
        .scale(domain=["votes", "seats"], range=[0.4, 1])
        .legend(None),
    )
    return bars + base.mark_text(align="left", dx=4, color=INK).encode(text=alt.Text("text:N"))
