"""The largest solid coalitions."""

from typing import Any

import altair as alt

from seatgauge.site.election.chart_parts import QUOTA, labelled_bars
from seatgauge.site.shared.chart_style import (
    guide,
    over,
    with_params,
)


def coalitions() -> Any:
    tooltip = [
        alt.Tooltip("names:N", title="Above everyone else"),
        alt.Tooltip("voters:Q", title="Voters", format=","),
        alt.Tooltip("seats:Q", title="Seats won"),
    ]
    rows = over("rows").transform_calculate(text="format(datum.voters, ',')")
    chart = (
        guide("quota", QUOTA, dashed=True)
        + guide("share", "'A full share ' + format(ceil(share), ',')", row=1)
        + labelled_bars(rows, "voters", "Voters in the solid coalition", tooltip)
    )
    return with_params(chart, quota=0, share=0, label_width=54)
