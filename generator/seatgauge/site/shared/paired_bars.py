"""Parties' shares of first preferences and of seats, as paired bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import INK, over
from seatgauge.site.shared.parts import ChartData, Figure, columns

_PAIR_HEIGHT = 40
_BREAK = "lastindexof(slice(datum.label, 0, 18), ' ')"
_TWO_LINES = (
    f"length(datum.label) > 17 && {_BREAK} > 0 ? "
    f"[slice(datum.label, 0, {_BREAK}), slice(datum.label, {_BREAK} + 1)] : datum.label"
)


@dataclass(frozen=True)
class Pair:
    """A party, or a pool such as the independents. Shares run from 0 to 1."""

    label: str
    colour: str
    vote_share: float
    seat_share: float
    seats: int


def paired_figure(caption: str, pairs: Sequence[Pair]) -> Figure:
    rows = columns(
        {
            "label": pair.label,
            "colour": pair.colour,
            "votes": round(pair.vote_share, 4),
            "seats": round(pair.seat_share, 4),
            "won": pair.seats,
        }
        for pair in pairs
    )
    content = ChartData({"rows": rows}, height=_PAIR_HEIGHT * len(pairs))
    return Figure("paired_bars", caption, content)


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
    return bars + base.mark_text(align="left", dx=4, color=INK).encode(text="text:N")
