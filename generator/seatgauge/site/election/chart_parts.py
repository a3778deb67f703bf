"""What the charts of several sections share."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import INK, labelled_rows

OWN_COLOUR = alt.Color("colour:N").scale(None)
QUOTA = "'Quota ' + format(quota, ',')"
_ROOM_FOR_LABEL = alt.ExprRef("width - label_width")


def labelled_bars(rows: alt.Chart, field: str, title: str, tooltip: list[Any], **scale: Any) -> Any:
    """The rows' `text` stands in a column at the right, where no guide line can cut it."""
    base = rows.encode(y=labelled_rows(), tooltip=tooltip)
    x = alt.X(f"{field}:Q").title(title).axis(tickCount=3)
    bars = base.mark_bar(cornerRadiusEnd=3, height=15).encode(
        x=x.scale(range=[0, _ROOM_FOR_LABEL], nice=False, **scale), color=OWN_COLOUR
    )
    labels = base.mark_text(align="right", x=alt.ExprRef("width"), color=INK)
    return bars + labels.encode(text=alt.Text("text:N"))
