"""How far each place's results are from their optima."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import ELECTIONS_TIP
from seatgauge.site.findings.labels import BANDS
from seatgauge.site.shared.chart_style import ACCENT, CONTRAST, over, with_params


def places() -> Any:
    bars = (
        over("rows")
        .transform_filter("datum.measure === measure")
        .mark_bar(stroke="white", strokeWidth=0.5)
        .encode(
            x=alt.X("elections:Q").stack("normalize").title("Share of elections").axis(tickCount=4),
            y=alt.Y("place:N").sort(None).title(None).axis(labelLimit=150),
            color=alt.Color("band:N")
            .scale(domain=BANDS, range=[ACCENT, "#f3cf9f", CONTRAST, "#8c3d00"])
            .legend(columns=2),
            order=alt.Order("position:Q"),
            tooltip=[alt.Tooltip("band:N", title="Result"), ELECTIONS_TIP],
        )
    )
    return with_params(bars, measure="")
