"""The charts of the questions."""

from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import (
    ACCENT,
    CONTRAST,
    INK,
    guide,
    over,
    with_params,
)


def ward_sizes() -> Any:
    base = (
        over("rows")
        .transform_calculate(value="datum[figure]")
        .encode(
            x=alt.X("seats:Q").title("Seats").scale(zero=False, padding=16).axis(tickMinStep=1),
            y=alt.Y("value:Q").title(None).axis(tickCount=5),
            color=alt.Color("place:N").sort(None).scale(range=[ACCENT, CONTRAST]),
        )
    )
    points = base.mark_point(filled=True, size=70, opacity=1).encode(
        tooltip=[
            alt.Tooltip("place:N", title="Place"),
            alt.Tooltip("seats:Q", title="Seats"),
            alt.Tooltip("gallagher:Q", title="Gallagher index"),
            alt.Tooltip("won:Q", title="First choice won, %"),
        ],
    )
    return with_params(base.mark_line(strokeWidth=1.5) + points, figure="")


def next_party() -> Any:
    """Each bar says its year, so that no legend is needed."""
    base = (
        _chosen("datum.party === party")
        .transform_calculate(share="datum[basis]")
        .transform_calculate(text="format(datum.share, '.1%') + ' in ' + datum.year")
        .encode(
            y=alt.Y("next:N").sort(field="row", op="min").title(None).scale(paddingInner=0.2),
            yOffset=alt.YOffset("year:O").scale(paddingInner=0.1),
            x=_along("share:Q", room=100),
        )
    )
    shade = alt.Opacity("year:O").scale(range=[0.4, 1]).legend(None)
    chart = base.mark_bar(color=ACCENT).encode(opacity=shade) + _labels(base)
    return with_params(chart, party="", basis="")


def bars() -> Any:
    base = (
        _chosen("datum.year === year")
        .transform_calculate(colour=f"datum.colour || '{ACCENT}'")
        .encode(
            y=alt.Y("label:N")
            .sort(field="row", op="min")
            .title(None)
            .scale(paddingInner=0.25)
            .axis(labelLimit=alt.ExprRef("containerSize()[0] / 2.2")),
            x=_along("value:Q", room=40),
        )
    )
    drawn = base.mark_bar().encode(color=alt.Color("colour:N").scale(None)) + _labels(base)
    chart = drawn + guide("line_at", "line_label", dashed=True).transform_filter("line_label")
    return with_params(chart, year="", line_at=0, line_label="")


def _chosen(test: str) -> alt.Chart:
    """The rows that pass the test, numbered to sort by: else an axis keeps its earlier order."""
    return over("rows").transform_window(row="row_number()").transform_filter(test)


def _along(field: str, room: int) -> alt.X:
    """With `room` pixels for the longest bar's label."""
    return alt.X(field).axis(None).scale(range=[0, alt.ExprRef(f"width - {room}")], nice=False)


def _labels(base: alt.Chart) -> Any:
    return base.mark_text(align="left", dx=4, color=INK).encode(text=alt.Text("text:N"))


CHARTS = (ward_sizes, next_party, bars)
