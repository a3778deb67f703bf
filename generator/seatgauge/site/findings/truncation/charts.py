"""Each election's optimum, as cast and completed."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import (
    ELECTION_TIP,
    alpha_tip,
)
from seatgauge.site.shared.chart_style import (
    ACCENT,
    INK,
    linked,
    over,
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
