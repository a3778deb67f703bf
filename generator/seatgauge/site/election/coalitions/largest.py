"""The data of the chart of the largest coalitions, which the guide shows too."""

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import Coalitions
from seatgauge.site.shared.parts import ChartData, Value, columns
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import NO_COLOUR

_SHOWN = 8


def largest(election: Election, naming: Naming, coalitions: Coalitions) -> ChartData:
    bars: list[dict[str, Value]] = []
    for candidates, voters in zip(coalitions.candidates[:_SHOWN], coalitions.voters, strict=False):
        group = naming.roster.of(candidates)
        colours = {person.colour for person in group}
        label = naming.label(group)
        while any(bar["label"] == label for bar in bars):
            label += "\N{ZERO WIDTH SPACE}"  # Bars with one label would be drawn as one.
        bars.append(
            {
                "label": label,
                "names": naming.describe(group),
                "voters": voters,
                "seats": len(set(members(candidates)) & set(members(election.committee))),
                "colour": colours.pop() if len(colours) == 1 else NO_COLOUR,
            }
        )
    params = {"quota": election.quota, "share": election.voters / election.seats}
    return ChartData({"rows": columns(bars)}, params, height=25 * len(bars))
