"""First preferences, and the flow of votes."""

from typing import Any

import altair as alt

from seatgauge.site.election.chart_parts import OWN_COLOUR, labelled_bars
from seatgauge.site.shared.chart_style import (
    INK,
    guide,
    over,
    with_params,
)


def first_preferences() -> Any:
    """The votes at any step of the count, starting from first preferences."""
    tooltip = [
        alt.Tooltip("name:N", title="Candidate"),
        alt.Tooltip("votes:Q", title="Votes", format=","),
    ]
    rows = (
        over("rows")
        .transform_calculate(
            votes="toNumber(split(datum.totals, ' ')[step])",
            sign="step >= datum.marked_from ? datum.mark : ''",
        )
        .transform_calculate(
            text="datum.sign == '✕' && !datum.votes ? '✕' : datum.sign + ' ' + "
            "format(datum.votes, step && fractions && most < 10000 ? ',.2f' : ',.0f')"
        )
    )
    bars = labelled_bars(rows, "votes", "Votes", tooltip, domain=alt.ExprRef("[0, most]"))
    quota = "toNumber(split(quotas, ' ')[step])"
    chart = guide(quota, f"'Quota ' + format({quota}, ',')", dashed=True) + bars
    return with_params(chart, quotas="0", most=1, step=0, fractions=1, label_width=74)


def flow() -> Any:
    lanes = alt.NamedData(name="lanes")
    x_scale = alt.Scale(domain=alt.ExprRef("[0.7, stages + 0.3]"), nice=False, zero=False)
    x_axis = alt.Axis(
        orient="top",
        grid=False,
        values=alt.ExprRef("sequence(1, stages + 1)"),
        labelExpr="split(numbers, ' ')[datum.value - 1]",
        labelOverlap="greedy",
        labelSeparation=3,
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
        shapes(
            "ribbons",
            step="sequence(0, 11)",
            id="(datum.stage * 100 + datum.lane) * 100 + datum.to",
        )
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
        .mark_text(align="right", x=-2, lineBreak="\n", lineHeight=12, color=INK)
        .encode(y=alt.Y("y:Q").scale(y_scale).axis(None), text=alt.Text("label:N"))
    )
    box: dict[str, Any] = {"x2": alt.X2("x2:Q"), "y2": alt.Y2("y2:Q"), "color": OWN_COLOUR}
    moved = [alt.Tooltip("name:N", title="From"), alt.Tooltip("receiver:N", title="To"), votes]
    total = [alt.Tooltip("name:N", title="Candidate"), votes]
    chart = alt.layer(
        held.transform_filter("datum.stage > 1").mark_rect(opacity=0.28).encode(**box),
        ribbons.encode(
            y2=alt.Y2("y2:Q"),
            fill=alt.Fill("colour:N").scale(None),
            stroke=alt.Stroke("colour:N").scale(None),
            detail=alt.Detail("id:N"),
            tooltip=moved,
        ),
        bars.mark_rect().encode(**box, tooltip=total),
        marks.mark_text(color=INK, baseline="bottom", fontWeight="bold").encode(
            text=alt.Text("mark:N")
        ),
        names,
    )
    return with_params(chart, stages=1, lane_count=1, bar=0, numbers="1")
