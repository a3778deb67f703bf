"""The chart of a comparison."""

import textwrap
from collections.abc import Sequence
from typing import Any

import altair as alt

from seatgauge.reports.page.standalone import standalone
from seatgauge.site.shared.chart_style import ACCENT, INK, MUTED, finished, over

_BAR = 17  # pixels
_LINE = 100  # characters


def optimal_shares(
    rows: Sequence[dict[str, Any]], title: str, notes: Sequence[str], credit: str
) -> alt.TopLevelMixin:
    """Each bar says whose it is, and the researcher's own stand out."""
    base = (
        over("rows")
        .transform_calculate(share="datum.optimal / datum.elections")
        .transform_calculate(text="format(datum.share, '.1%') + '  ' + datum.rule")
        .encode(
            y=alt.Y("measure:N").sort(None).title(None).scale(paddingInner=0.15),
            yOffset=alt.YOffset("rule:N").sort(None).scale(paddingInner=0.1),
            x=_along("share:Q"),
        )
    )
    colour = alt.Color("own:N").scale(domain=[False, True], range=[MUTED, ACCENT]).legend(None)
    low, high = _along("low:Q"), _along("high:Q")
    lines = base.mark_rule(color=INK, strokeWidth=1.5).encode(x=low, x2=alt.X2("high:Q"))
    labels = base.mark_text(align="left", dx=4, color=INK).encode(x=high, text=alt.Text("text:N"))
    spec = finished(base.mark_bar().encode(color=colour) + lines + labels)
    lines_of_notes = [line for note in notes for line in textwrap.wrap(note, _LINE)]
    heading = {"text": title, "subtitle": lines_of_notes} if notes else title
    filled = {"datasets": {"rows": list(rows)}, "height": _BAR * len(rows), "title": heading}
    return standalone(spec | filled, credit)


def _along(field: str) -> alt.X:
    return (
        alt.X(field)
        .scale(domain=[0, 1], range=[0, alt.ExprRef("width - 100")])
        .axis(format=".0%", tickCount=5)
        .title("Share of elections in which the rule is optimal, with its 95% interval")
    )
