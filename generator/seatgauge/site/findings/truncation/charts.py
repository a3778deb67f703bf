"""Each election's optimum, as cast and completed; and the winners under a limit on ranks."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import (
    ELECTION_TIP,
    ELECTIONS_TIP,
    alpha_tip,
)
from seatgauge.site.shared.chart_style import (
    ACCENT,
    CONTRAST,
    INK,
    MUTED,
    linked,
    over,
    with_params,
)


def truncation() -> Any:
    points = (
        linked(over("rows"))
        .mark_circle(color=ACCENT, size=28, opacity=0.6)
        .encode(
            x=alt.X("cast:Q").title("Optimal PSC value, as cast"),
            y=alt.Y("completed:Q").title("Completed (simulated)"),
            tooltip=[
                ELECTION_TIP,
                alpha_tip("cast", "As cast"),
                alpha_tip("completed", "Completed (simulated)"),
            ],
        )
    )
    ends = alt.InlineData(values=[{"cast": end, "completed": end} for end in (0, 0.8)])
    diagonal = alt.Chart(ends).mark_line(color=INK, strokeDash=[4, 3], strokeWidth=1)
    return (points + diagonal.encode(x=alt.X("cast:Q"), y=alt.Y("completed:Q"))).properties(
        height=320
    )


def rank_limits() -> Any:
    kinds: dict[str, Any] = {
        "Less proportional": "datum.worse",
        "The same": "datum.changed - datum.worse - datum.better",
        "More proportional": "datum.better",
    }
    base = (
        over("rows")
        .transform_filter("datum.measure === measure")
        .encode(y=alt.Y("ranks:O").title("Ranks allowed").scale(paddingInner=0.25))
    )
    colour = alt.Color("kind:N").scale(domain=list(kinds), range=[CONTRAST, MUTED, ACCENT])
    bars = (
        base.transform_calculate(**kinds)
        .transform_fold(list(kinds), ["kind", "elections"])
        .transform_calculate(place=f"indexof({list(kinds)}, datum.kind)")
        .mark_bar()
        .encode(
            x=alt.X("elections:Q")
            .title("Elections with other winners")
            .scale(range=[0, alt.ExprRef("width - 30")])
            .axis(tickCount=5, tickMinStep=1),
            color=colour.legend(columns=1),
            order=alt.Order("place:Q"),
            tooltip=[alt.Tooltip("kind:N", title="The new winners"), ELECTIONS_TIP],
        )
    )
    totals = base.mark_text(align="left", dx=4, color=INK).encode(
        x=alt.X("changed:Q"), text=alt.Text("changed:Q")
    )
    return with_params((bars + totals).properties(height=200), measure="")
