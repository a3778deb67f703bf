"""The shapes of the flow chart: a lane for each candidate, and ribbons as thick as their votes."""

from collections.abc import Sequence

from seatgauge.site.election.count.stages import Stage, Standing
from seatgauge.site.shared.parts import ChartData, Value, columns
from seatgauge.site.shared.roster import Person, Roster

_LANE = 0.66  # the share of a candidate's lane that the largest total fills
_BAR = 0.16  # half the width of a stage's bar, in stages
_NOWHERE = Person(0, "Non-transferable", "Non-transferable", None, None, "#b9bfc6", 0)


def flow(count: Sequence[Stage], roster: Roster) -> ChartData:
    lanes = list(roster.by_votes)
    totals = [[stage.standings[lane.candidate].votes for stage in count] for lane in lanes]
    if count[-1].transfer.non_transferable:
        lanes.append(_NOWHERE)
        totals.append([stage.transfer.non_transferable for stage in count])
    scale = _LANE / max(max(own) for own in totals)
    place = {lane.candidate: index for index, lane in enumerate(lanes)}

    def level(lane: int, votes: float) -> float:
        return round(lane + 0.9 - votes * scale, 3)

    bars: list[dict[str, Value]] = []
    ribbons: list[dict[str, Value]] = []
    for index, stage in enumerate(count):
        source = place[stage.transfer.from_candidate] if stage.transfer.from_candidate else 0
        left = totals[source][index - 1]
        for lane, own in enumerate(totals):
            mark = _mark(stage.standings.get(lanes[lane].candidate))
            kept = min(own[index], own[index - 1]) if index else 0
            if own[index] or mark:
                bar = {"lane": lane, "stage": index + 1, "votes": round(own[index], 1)}
                heights = {"top": level(lane, own[index]), "kept": level(lane, kept)}
                bars.append({**bar, **heights, "mark": mark})
            if index and (moved := own[index] - own[index - 1]) > 0:
                ends = {"y0": level(source, left), "y1": level(lane, own[index])}
                shape = {"lane": source, "to": lane, "thick": round(moved * scale, 3), **ends}
                ribbons.append({"stage": index + 1, "votes": round(moved, 1), **shape})
                left -= moved
    named = columns(
        {"lane": index, "label": lane.short_and_party, "name": lane.name, "colour": lane.colour}
        for index, lane in enumerate(lanes)
    )
    return ChartData(
        {"lanes": named, "bars": columns(bars), "ribbons": columns(ribbons)},
        {"stages": len(count), "lane_count": len(lanes), "bar": _BAR},
        height=42 * len(lanes),
    )


def _mark(standing: Standing | None) -> str:
    return {"elected": "✓", "excluded": "✕"}[standing.status] if standing and standing.new else ""
