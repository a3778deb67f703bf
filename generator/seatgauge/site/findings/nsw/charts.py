"""SNTV's gap to the optimum, against the share of ballots above the line."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import ELECTION_TIP, alpha_tip
from seatgauge.site.shared.chart_style import ACCENT, CONTRAST, SHAPES, linked, over

OUTCOMES = ["SNTV passes PSC", "SNTV fails PSC"]


def above_the_line() -> Any:
    share = "Ballots above the line"
    return (
        linked(over("rows"))
        .transform_calculate(outcome=f"datum.fails ? '{OUTCOMES[1]}' : '{OUTCOMES[0]}'")
        .mark_point(filled=True, size=34, opacity=0.7)
        .encode(
            x=alt.X("share:Q").title(share).scale(domain=[0, 1]).axis(format=".0%", tickCount=5),
            y=alt.Y("gap:Q").title("SNTV’s gap, by PSC").axis(tickCount=5),
            color=alt.Color("outcome:N").scale(domain=OUTCOMES, range=[ACCENT, CONTRAST]),
            shape=alt.Shape("outcome:N").scale(domain=OUTCOMES, range=[SHAPES[0], SHAPES[2]]),
            tooltip=[
                ELECTION_TIP,
                alt.Tooltip("seats:Q", title="Seats"),
                alt.Tooltip("share:Q", title=share, format=".0%"),
                alpha_tip("gap", "Gap"),
            ],
        )
        .properties(height=260)
    )
