"""What all charts share. Each is specified once; a page gives it only data and parameters.

Text and guide lines are drawn in `currentColor`, so a chart follows the light or dark theme.
Channels are written as objects: Altair searches its whole schema for each one given as a string.
"""

from typing import Any

import altair as alt

INK = "currentColor"
ACCENT, CONTRAST, MUTED = "#1b8a99", "#d9730d", "#8a96a1"
SERIES = [ACCENT, CONTRAST, "#8661c5", "#4c9a3f", "#d1495b", "#a8871a"]
SHAPES = ["circle", "square", "triangle-up", "diamond", "cross", "triangle-down"]
ALPHA = "α (lower is more proportional)"


def over(dataset: str) -> alt.Chart:
    """A chart of one of the page's named datasets."""
    return alt.Chart(alt.NamedData(name=dataset))


def labelled_rows() -> alt.Y:
    """A row for each `label`, which `labels.fitted` has made short enough and cut into lines."""
    lifted = alt.ExprRef("6 - 6 * length(split(datum.value, '\\n'))")
    lines: Any = {
        "labelExpr": "split(datum.label, '\\n')",
        "labelLineHeight": 12,
        "labelOffset": lifted,
    }
    return alt.Y("label:N", sort=None, title=None, axis=alt.Axis(labelLimit=0, **lines))


def guide(position: str, label: str, *, row: int = 0, dashed: bool = False) -> Any:
    """A labelled vertical line. `position` and `label` are Vega expressions."""
    base = alt.Chart(alt.InlineData(values=[{}])).transform_calculate(at=position, text=label)
    line = base.mark_rule(
        color=INK, strokeDash=[4, 3] if dashed else [], aria=False, y=-3 - 13 * row
    )
    text = base.mark_text(color=INK, align="right", dx=-4, y=-8 - 13 * row, aria=False)
    return line.encode(x=alt.X("at:Q")) + text.encode(x=alt.X("at:Q"), text=alt.Text("text:N"))


def linked(chart: alt.Chart) -> alt.Chart:
    """Make each mark a link to the page of its election_id."""
    address = "root + 'elections/' + datum.election_id + '/'"
    return chart.transform_calculate(address=address).encode(href=alt.Href("address:N"))


def with_params(chart: Any, **values: Any) -> Any:
    """The chart itself, since `add_params` would copy every layer."""
    added = [alt.param(name=name, value=value).param for name, value in values.items()]
    chart.params = added if chart.params is alt.Undefined else [*chart.params, *added]
    return chart


def finished(chart: Any) -> dict[str, Any]:
    """Added to the specification, since Altair would copy the whole chart for each addition."""
    text = {"labelColor": INK, "titleColor": INK, "labelFontSize": 12, "titleFontSize": 12}
    spec: dict[str, Any] = chart.to_dict(validate=False)
    return spec | {
        "params": [*spec.get("params", ()), {"name": "root", "value": ""}],
        "width": "container",
        "autosize": {"type": "fit-x", "contains": "padding"},
        "config": {
            "background": "transparent",
            "font": "system-ui, sans-serif",
            "aria": False,
            "view": spec.get("config", {}).get("view", {}) | {"stroke": None},
            "text": {"fontSize": 12},
            "axis": {
                **text,
                "titleFontWeight": "normal",
                "gridColor": INK,
                "gridOpacity": 0.1,
                "domain": False,
                "ticks": False,
                "labelPadding": 6,
                "labelLimit": 135,
            },
            "legend": {**text, "orient": "bottom", "title": None, "labelLimit": 220},
        },
    }
