"""The Scottish count as a page shows it: a stage table, and the shapes of a flow chart."""

from typing import Any

from seatgauge.site.directory import Directory, Row, columns
from seatgauge.site.roster import Roster, with_party

_LANE = 0.66  # the share of a candidate's lane that the largest total fills
_BAR = 0.16  # half the width of a stage's bar, in stages


def stages(directory: Directory, election_id: str, roster: Roster) -> list[Row]:
    """Each stage, with a cell for each candidate."""
    found = directory.of_election("transfers", election_id).to_dicts()
    for stage in found:
        stage["cells"], stage["source"] = {}, roster.by_number.get(stage["from_candidate"])
    for cell in directory.of_election("stages", election_id).iter_rows(named=True):
        index = cell["stage"] - 1
        before = found[index - 1]["cells"][cell["candidate"]] if index else None
        cell["change"] = round(cell["votes"] - before["votes"], 5) if before else 0
        cell["new"] = cell["status"] != (before["status"] if before else "continuing")
        found[index]["cells"][cell["candidate"]] = cell
    return found


def flow(count: list[Row], roster: Roster) -> dict[str, Any]:
    """A lane for each candidate. Bars and ribbons are as thick as their votes."""
    lanes = [row | {"label": with_party(row, "short")} for row in roster.by_votes]
    totals = [[s["cells"][lane["candidate"]]["votes"] for s in count] for lane in lanes]
    if count[-1]["non_transferable"]:
        nowhere = {"candidate": 0, "name": "Non-transferable", "colour": "#b9bfc6"}
        lanes.append(nowhere | {"label": nowhere["name"]})
        totals.append([stage["non_transferable"] for stage in count])
    scale: float = _LANE / max(map(max, totals))
    place = {lane["candidate"]: index for index, lane in enumerate(lanes)}

    def level(lane: int, votes: float) -> float:
        return round(lane + 0.9 - votes * scale, 3)

    bars, ribbons = [], []
    for index, stage in enumerate(count):
        source = place.get(stage["from_candidate"], 0)
        left = totals[source][index - 1]
        for lane, own in enumerate(totals):
            cell = stage["cells"].get(lanes[lane]["candidate"])
            mark = {"elected": "✓", "excluded": "✕"}[cell["status"]] if cell and cell["new"] else ""
            kept = min(own[index], own[index - 1]) if index else 0
            if own[index] or mark:
                shape = {"top": level(lane, own[index]), "kept": level(lane, kept), "mark": mark}
                bars.append(
                    {"lane": lane, "stage": index + 1, "votes": round(own[index], 1), **shape}
                )
            if index and (moved := own[index] - own[index - 1]) > 0:
                ends = {"y0": level(source, left), "y1": level(lane, own[index])}
                shape = {"lane": source, "to": lane, "thick": round(moved * scale, 3), **ends}
                ribbons.append({"stage": index + 1, "votes": round(moved, 1), **shape})
                left -= moved
    named = (
        {"lane": n, **{k: lane[k] for k in ("label", "name", "colour")}}
        for n, lane in enumerate(lanes)
    )
    return {
        "data": {"lanes": columns(named), "bars": columns(bars), "ribbons": columns(ribbons)},
        "params": {"stages": len(count), "lane_count": len(lanes), "bar": _BAR},
        "height": 42 * len(lanes),
    }
