"""What the charts of several sections share."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import (
    INK,
    over,
)

OWN_COLOUR = alt.Color("colour:N").scale(None)
QUOTA = "'Quota ' + format(quota, ',')"
_A_THIRD = alt.ExprRef("containerSize()[0] / 3")
_ROOM_FOR_LABEL = alt.ExprRef("width - 50")


def labelled_bars(field: str, title: str, text: str, tooltip: list[Any]) -> Any:
    base = over("rows").encode(
        y=alt.Y("label:N").sort(None).title(None).axis(labelLimit=_A_THIRD),
        x=alt.X(f"{field}:Q")
        .title(title)
        .scale(range=[0, _ROOM_FOR_LABEL], nice=False)
        .axis(tickCount=4),
        tooltip=tooltip,
    )
    bars = base.mark_bar(cornerRadiusEnd=3, height=16).encode(color=OWN_COLOUR)
    labels = base.transform_calculate(text=text).mark_text(align="left", dx=4, color=INK)
    return bars + labels.encode(text="text:N")
