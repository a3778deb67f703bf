"""What the charts of several findings share."""

import altair as alt

from seatgauge.site.findings.labels import BALLOTS
from seatgauge.site.shared.chart_style import (
    ACCENT,
    CONTRAST,
)

KINDS = list(BALLOTS.values())
BY_BALLOTS = alt.Color("ballots:N").scale(domain=KINDS, range=[ACCENT, CONTRAST]).legend(columns=1)
BALLOTS_TIP = alt.Tooltip("ballots:N", title="Ballots")
ELECTION_TIP = alt.Tooltip("election:N", title="Election")
ELECTIONS_TIP = alt.Tooltip("elections:Q", title="Elections", format=",")


def alpha_tip(field: str, title: str = "α") -> alt.Tooltip:
    return alt.Tooltip(f"{field}:Q", title=title, format=".3f")
