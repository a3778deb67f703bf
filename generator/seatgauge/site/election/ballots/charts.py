"""How many candidates voters ranked."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import (
    ACCENT,
    over,
)


def lengths() -> Any:
    return (
        over("rows")
        .mark_bar(color=ACCENT, cornerRadiusEnd=3)
        .encode(
            x=alt.X("length:O").title("Candidates ranked").axis(labelAngle=0, labelOverlap=True),
            y=alt.Y("share:Q").title("Share of ballots").axis(format="%", tickCount=4),
            tooltip=[
                alt.Tooltip("length:O", title="Candidates ranked"),
                alt.Tooltip("voters:Q", title="Ballots", format=","),
                alt.Tooltip("share:Q", title="Share", format=".1%"),
            ],
        )
        .properties(height=150)
    )
