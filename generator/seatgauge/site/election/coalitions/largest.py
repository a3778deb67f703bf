"""The data of the chart of the largest coalitions, which the guide shows too."""

from collections.abc import Sequence

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import Action, Coalitions
from seatgauge.site.shared.labels import fitted_lists
from seatgauge.site.shared.parts import ChartData, Value, columns
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.roster import NO_COLOUR
from seatgauge.site.shared.text import number

_SHOWN = 8


def first_quota(election: Election, count: Sequence[Action]) -> float:
    """Meek's and ERS97's are not the whole number that the other rules have."""
    return round(count[0].quota, 2) if count and count[0].quota else election.quota


def quota_text(quota: float) -> str:
    return number(quota, 2).removesuffix(".00")


def largest(election: Election, naming: Naming, coalitions: Coalitions, quota: float) -> ChartData:
    bars: list[dict[str, Value]] = []
    groups = [naming.roster.of(candidates) for candidates in coalitions.candidates[:_SHOWN]]
    labels = fitted_lists([naming.label_parts(group) for group in groups])
    winners = set(naming.roster.of(election.committee))
    for group, label, voters in zip(groups, labels, coalitions.voters, strict=False):
        colours = {person.colour for person in group}
        bars.append(
            {
                "label": label,
                "names": naming.describe(group),
                "voters": voters,
                "seats": len(winners.intersection(group)),
                "colour": colours.pop() if len(colours) == 1 else NO_COLOUR,
            }
        )
    params = {"quota": quota, "share": election.voters / election.seats}
    lines = max(2, *(label.count("\n") + 1 for label in labels))
    return ChartData({"rows": columns(bars)}, params, height=14 * lines * len(bars))
