"""The chart of a comparison."""

from collections.abc import Sequence
from typing import Any

import altair as alt

from seatgauge.reports.page.standalone import standalone
from seatgauge.site.shared.chart_style import ACCENT, INK, MUTED, finished, over

_BAR = 17  # pixels


def optimal_shares(
    rows: Sequence[dict[str, Any]], title: str, credit: Sequence[str]
) -> alt.TopLevelMixin:
    """Each bar says whose it is, and the researcher's own stand out."""
    base = (
        over("rows")
        .transform_calculate(share="datum.optimal / datum.elections")
        .transform_calculate(text="format(datum.share, '.1%') + '  ' + datum.rule")
        .encode(
            y=alt.Y("measure:N").sort(None).title(None).scale(paddingInner=0.15),
            yOffset=alt.YOffset("rule:N").sort(None).scale(paddingInner=0.1),
            x=alt.X("share:Q")
            .scale(domain=[0, 1], range=[0, alt.ExprRef("width - 100")])
            .axis(format=".0%", tickCount=5)
            .title("Share of elections in which the rule is optimal"),
        )
    )
    colour = alt.Color("own:N").scale(domain=[False, True], range=[MUTED, ACCENT]).legend(None)
    labels = base.mark_text(align="left", dx=4, color=INK).encode(text=alt.Text("text:N"))
    spec = finished(base.mark_bar().encode(color=colour) + labels)
    filled = {"datasets": {"rows": list(rows)}, "height": _BAR * len(rows), "title": title}
    return standalone(spec | filled, credit)
