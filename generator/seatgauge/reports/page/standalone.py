"""A chart for a notebook or a picture, where no page gives it a width, colours or a credit."""

import json
from typing import Any

import altair as alt

from seatgauge.site.shared.chart_style import INK

_WIDTH, _INK, _PAPER = 640, "#222222", "white"
_BELOW_THE_AXIS = 48  # pixels
_OF_THE_DRAWING = "data", "transform", "mark", "encoding", "layer", "resolve"


def standalone(spec: dict[str, Any], credit: str) -> alt.TopLevelMixin:
    """The credit is drawn as a mark, so that it stays when the chart is given another title."""
    place = {"x": "width", "y": {"expr": f"height + {_BELOW_THE_AXIS}"}, "align": "right"}
    mark = {"type": "text", "text": credit, "baseline": "top", "fontSize": 9, "color": "#515d68"}
    spec = json.loads(json.dumps(spec).replace(f'"{INK}"', f'"{_INK}"'))
    spec |= {"width": _WIDTH, "background": _PAPER}
    if "layer" not in spec:  # Programs may count on its being a Chart, so its axis has the credit.
        axis = spec["encoding"]["x"]
        axis["title"] = [axis["title"], "", credit]
        spec["config"]["axisX"] = {"titleFontSize": 10}
        return alt.Chart.from_dict(spec, validate=False)
    drawing = {key: spec.pop(key) for key in _OF_THE_DRAWING if key in spec}
    spec["layer"] = [drawing, {"data": {"values": [{}]}, "mark": mark | place}]
    spec["config"]["legend"]["orient"] = "top"
    return alt.LayerChart.from_dict(spec, validate=False)
