"""Two rules compared, election by election."""

from typing import Any

import altair as alt

from seatgauge.site.findings.chart_parts import (
    ELECTION_TIP,
    alpha_tip,
)
from seatgauge.site.shared.chart_style import (
    ACCENT,
    ALPHA,
    CONTRAST,
    INK,
    MUTED,
    SHAPES,
    linked,
    over,
    with_params,
)


def pairs() -> Any:
    series = ["First rule", "Second rule", "Optimum"]
    points = (
        over("rows")
        .transform_filter(
            "datum.ballots === ballots && datum.measure === measure"
            " && datum['committee_' + rule] !== datum['committee_' + other_rule]"
        )
        .transform_window(position="row_number()", sort=[alt.SortField("optimum")])
        .transform_lookup(
            "election_id",
            from_=alt.LookupData(alt.NamedData(name="names"), "election_id", ["election"]),
        )
        .transform_calculate(
            **dict(
                zip(
                    series,
                    ["datum['value_' + rule]", "datum['value_' + other_rule]", "datum.optimum"],
                    strict=True,
                )
            )
        )
        .transform_fold([*reversed(series)], as_=["series", "value"])
    )
    chart = (
        linked(points)
        .mark_point(filled=True, size=26, opacity=0.85)
        .encode(
            x=alt.X("position:Q")
            .title("Elections, by optimal α")
            .scale(nice=False)
            .axis(tickMinStep=1, tickCount=6, format="d"),
            y=alt.Y("value:Q").title(ALPHA),
            color=alt.Color("series:N").scale(domain=series, range=[ACCENT, CONTRAST, MUTED]),
            shape=alt.Shape("series:N").scale(
                domain=series, range=[SHAPES[0], SHAPES[2], SHAPES[1]]
            ),
            tooltip=[ELECTION_TIP, *(alpha_tip(name, name) for name in series)],
        )
    )
    one = (
        alt.Chart(alt.InlineData(values=[{"value": 1}]))
        .mark_rule(color=INK)
        .encode(y=alt.Y("value:Q"))
    )
    both = (chart + one).properties(height=340)
    return with_params(both, ballots="", measure="", rule="", other_rule="")
