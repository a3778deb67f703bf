"""The charts of an election's page."""

from collections.abc import Callable
from typing import Any

import altair as alt

from seatgauge.site.chart_style import (
    ACCENT,
    ALPHA,
    CONTRAST,
    INK,
    MUTED,
    SERIES,
    SHAPES,
    guide,
    over,
    with_params,
)

_OWN_COLOUR = alt.Color("colour:N").scale(None)
_A_THIRD = alt.ExprRef("containerSize()[0] / 3")
_ROOM_FOR_LABEL = alt.ExprRef("width - 50")
_QUOTA = "'Quota ' + format(quota, ',')"


def _bars(field: str, title: str, text: str, tooltip: list[Any]) -> Any:
    base = over("rows").encode(
        y=alt.Y("label:N").sort(None).title(None).axis(labelLimit=_A_THIRD),
        x=alt.X(f"{field}:Q")
        .title(title)
        .scale(range=[0, _ROOM_FOR_LABEL], nice=False)
        .axis(tickCount=4),
        tooltip=tooltip,
    )
    bars = base.mark_bar(cornerRadiusEnd=3, height=16).encode(color=_OWN_COLOUR)
    labels = base.transform_calculate(text=text).mark_text(align="left", dx=4, color=INK)
    return bars + labels.encode(text="text:N")


def first_preferences() -> Any:
    tooltip = [
        alt.Tooltip("name:N", title="Candidate"),
        alt.Tooltip("votes:Q", title="Votes", format=","),
    ]
    text = "format(datum.votes, ',') + (datum.won ? ' ✓' : '')"
    chart = guide("quota", _QUOTA, dashed=True) + _bars("votes", "First preferences", text, tooltip)
    return with_params(chart, quota=0)


def coalitions() -> Any:
    tooltip = [
        alt.Tooltip("names:N", title="Above everyone else"),
        alt.Tooltip("voters:Q", title="Voters", format=","),
        alt.Tooltip("seats:Q", title="Seats won"),
    ]
    chart = (
        guide("quota", _QUOTA, dashed=True)
        + guide("share", "'A full share ' + format(ceil(share), ',')", row=1)
        + _bars("voters", "Voters in the solid coalition", "format(datum.voters, ',')", tooltip)
    )
    return with_params(chart, quota=0, share=0)


def flow() -> Any:
    lanes = alt.NamedData(name="lanes")
    x_scale = alt.Scale(domain=alt.ExprRef("[0.7, stages + 0.3]"), nice=False, zero=False)
    x_axis = alt.Axis(
        orient="top", grid=False, values=alt.ExprRef("sequence(1, stages + 1)"), format="d"
    )
    y_scale = alt.Scale(domain=alt.ExprRef("[lane_count, 0]"), nice=False)

    def shapes(dataset: str, **formulas: str) -> alt.Chart:
        return (
            over(dataset)
            .transform_lookup("lane", from_=alt.LookupData(lanes, "lane", ["name", "colour"]))
            .transform_calculate(**formulas)
            .encode(
                x=alt.X("x:Q").scale(x_scale).axis(x_axis).title("Stage"),
                y=alt.Y("y:Q").scale(y_scale).axis(None),
            )
        )

    floor, votes = "datum.lane + 0.9", alt.Tooltip("votes:Q", title="Votes", format=",.1f")
    held = shapes(
        "bars", x="datum.stage - 1 + bar", x2="datum.stage - bar", y="datum.kept", y2=floor
    )
    bars = shapes("bars", x="datum.stage - bar", x2="datum.stage + bar", y="datum.top", y2=floor)
    marks = shapes("bars", x="datum.stage", y="datum.top")
    # A ribbon is an area through eleven points on an S-curve.
    ribbons = (
        shapes("ribbons", step="sequence(0, 11)", id="datum.stage * 100 + datum.to")
        .transform_lookup("to", from_=alt.LookupData(lanes, "lane", ["name"]), as_=["receiver"])
        .transform_flatten(["step"])
        .transform_calculate(
            x="datum.stage - 1 + bar + (1 - 2 * bar) * datum.step / 10",
            y="datum.y0 + (datum.y1 - datum.y0) * (1 - cos(PI * datum.step / 10)) / 2",
        )
        .transform_calculate(y2="datum.y + datum.thick")
        .mark_area(opacity=0.6, strokeWidth=0.6, interpolate="monotone", orient="vertical")
    )
    names = (
        over("lanes")
        .transform_calculate(y="datum.lane + 0.72")
        .mark_text(align="right", x=-2, limit=125, color=INK)
        .encode(y=alt.Y("y:Q").scale(y_scale).axis(None), text="label:N")
    )
    box: dict[str, Any] = {"x2": "x2:Q", "y2": "y2:Q", "color": _OWN_COLOUR}
    moved = [alt.Tooltip("name:N", title="From"), alt.Tooltip("receiver:N", title="To"), votes]
    total = [alt.Tooltip("name:N", title="Candidate"), alt.Tooltip("stage:Q", title="Stage"), votes]
    chart = alt.layer(
        held.transform_filter("datum.stage > 1").mark_rect(opacity=0.28).encode(**box),
        ribbons.encode(
            y2="y2:Q",
            fill=alt.Fill("colour:N").scale(None),
            stroke=alt.Stroke("colour:N").scale(None),
            detail="id:N",
            tooltip=moved,
        ),
        bars.mark_rect().encode(**box, tooltip=total),
        marks.mark_text(color=INK, baseline="bottom", fontWeight="bold").encode(text="mark:N"),
        names,
    )
    return with_params(chart, stages=1, lane_count=1, bar=0)


def values() -> Any:
    x = alt.X("value:Q").title(ALPHA).scale(zero=True).axis(tickCount=6)
    y = alt.Y("measure:N").sort(None).title(None).scale(paddingInner=0.3)
    value = alt.Tooltip("value:Q", title="α", format=".3f")
    legend = alt.Legend(columns=alt.ExprRef("width < 450 ? 2 : 6"))
    points = (
        over("rows")
        .mark_point(filled=True, size=60, opacity=1)
        .encode(
            x=x,
            y=y,
            yOffset=alt.YOffset("rule:N").sort(None),
            color=alt.Color("rule:N").sort(None).scale(range=SERIES).legend(legend),
            shape=alt.Shape("rule:N").sort(None).scale(range=SHAPES).legend(legend),
            tooltip=[
                alt.Tooltip("rule:N", title="Rule"),
                alt.Tooltip("measure:N", title="Measure"),
                value,
            ],
        )
    )
    base = over("optima").encode(x=x, y=y, tooltip=[alt.Tooltip("label:N", title="Bar"), value])
    bars = base.mark_bar(color=MUTED, opacity=0.25, height=42)
    labels = base.mark_text(color=INK, align="left", dx=4).encode(x=alt.value(0), text="label:N")
    chart = bars + labels + points + guide("1", "'The axiom fails from 1'")
    return chart.properties(height=290)


def committees() -> Any:
    scale = alt.Scale(zero=False, padding=14)
    base = (
        over("rows")
        .transform_calculate(y="datum[measure]")
        .encode(
            x=alt.X("psc:Q").title("α for PSC").scale(scale).axis(tickCount=6),
            y=alt.Y("y:Q").title("α for the measure chosen").scale(scale).axis(tickCount=6),
            tooltip=[
                alt.Tooltip("names:N", title="Committee"),
                alt.Tooltip("psc:Q", title="PSC", format=".3f"),
                alt.Tooltip("y:Q", title="Measure chosen", format=".3f"),
            ],
        )
    )
    result = base.transform_filter("datum.committee === result")
    chosen = base.transform_filter("datum.committee === chosen")
    chart = alt.layer(
        base.mark_circle(color=MUTED, size=50, opacity=0.55, cursor="pointer"),
        result.mark_point(shape="diamond", color=ACCENT, filled=True, size=150, opacity=1),
        result.mark_text(text="Result", color=INK, dy=-17),
        chosen.mark_point(color=CONTRAST, size=330, strokeWidth=3, opacity=1),
        chosen.mark_text(text="Your pick", color=INK, align="left", dx=14),
    )
    return with_params(chart.properties(height=280), measure="psc", chosen="", result="")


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


CHARTS: dict[str, Callable[[], Any]] = {
    make.__name__: make
    for make in (first_preferences, coalitions, flow, values, committees, lengths)
}
