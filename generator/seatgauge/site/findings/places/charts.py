"""Other places against Scotland's distribution."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import (
    ELECTION_TIP,
    ELECTIONS_TIP,
    alpha_tip,
)
from seatgauge.site.shared.chart_style import (
    ALPHA,
    CONTRAST,
    MUTED,
    guide,
    linked,
    over,
)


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
            tooltip=[alpha_tip("value", "α from"), ELECTIONS_TIP],
        )
    )
    others = (
        linked(over("others"))
        .mark_point(
            shape="triangle-down", filled=True, size=110, color=CONTRAST, opacity=0.85, y=-8
        )
        .encode(x=x, tooltip=[ELECTION_TIP, alpha_tip("value")])
    )
    return (bars + others + guide("1", "'α = 1'")).properties(height=130)
