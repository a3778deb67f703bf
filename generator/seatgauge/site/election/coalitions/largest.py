"""The data of the chart of the largest coalitions, which the guide shows too."""

from seatgauge.site.election.records import Coalitions
from seatgauge.site.shared.parts import ChartData, Value, columns
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import NO_COLOUR, People, Roster

_SHOWN = 8
EVERYONE = "All candidates"


def is_everyone(group: People, roster: Roster) -> bool:
    """Whether to say so, in place of a long list of names."""
    return 2 < len(group) == len(roster.standing)


def largest(election: Election, roster: Roster, coalitions: Coalitions) -> ChartData:
    bars: list[dict[str, Value]] = []
    for candidates, voters in zip(coalitions.candidates[:_SHOWN], coalitions.voters, strict=False):
        group = roster.of(candidates)
        colours = {person.colour for person in group}
        bars.append(
            {
                "label": EVERYONE if is_everyone(group, roster) else roster.short(candidates),
                "names": roster.describe(group),
                "voters": voters,
                "seats": len(set(members(candidates)) & set(members(election.committee))),
                "colour": colours.pop() if len(colours) == 1 else NO_COLOUR,
            }
        )
    params = {"quota": election.quota, "share": election.voters / election.seats}
    return ChartData({"rows": columns(bars)}, params, height=25 * len(bars))
