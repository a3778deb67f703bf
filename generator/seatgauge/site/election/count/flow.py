"""The shapes of the flow chart: a lane for each candidate, and ribbons as thick as their votes."""

from collections.abc import Mapping, Sequence

from seatgauge.site.election.count.steps import Lane, Step
from seatgauge.site.shared.labels import fitted
from seatgauge.site.shared.parts import ChartData, Value, columns
from seatgauge.site.shared.roster import Person
from seatgauge.site.shared.text import rounded

_LANE = 0.66  # the share of a candidate's lane that the largest total fills
_BAR = 0.16  # half the width of a stage's bar, in stages
_THINNEST = 0.002  # of a lane: less than a tenth of a pixel
NOWHERE = Person(0, "Non-transferable", "Non-transferable", None, None, "#b9bfc6", 0)
MARKS = {"elected": "✓", "excluded": "✕", "continuing": ""}


def flow(steps: Sequence[Step], lanes: Sequence[Lane]) -> ChartData:
    people = [lane.person for lane in lanes]
    standings = [[step.standing(lane) for step in steps] for lane in lanes]
    totals = [[one.votes for one in own] for own in standings]
    marks = [[MARKS[one.status] * one.new for one in own] for own in standings]
    if steps[-1].last.non_transferable:
        people.append(NOWHERE)
        totals.append([step.last.non_transferable for step in steps])
        marks.append([""] * len(steps))
    scale = _LANE / max(max(own) for own in totals)
    place = {person.candidate: index for index, lane in enumerate(lanes) for person in lane.people}

    def level(lane: int, votes: float) -> float:
        return round(lane + 0.9 - votes * scale, 3)

    bars: list[dict[str, Value]] = []
    ribbons: list[dict[str, Value]] = []
    for index, step in enumerate(steps):
        for lane, own in enumerate(totals):
            kept = min(own[index], own[index - 1]) if index else 0
            if own[index] or marks[lane][index]:
                bar = {"lane": lane, "stage": index + 1, "votes": rounded(own[index], 1)}
                heights = {"top": level(lane, own[index]), "kept": level(lane, kept)}
                bars.append({**bar, **heights, "mark": marks[lane][index]})
        left, filled = [own[index - 1] for own in totals], [own[index] for own in totals]
        for (source, lane), moved in _moves(step, place, len(lanes)).items():
            ends = {"y0": level(source, max(left[source], moved))}
            ends["y1"] = level(lane, max(filled[lane], moved))
            if moved * scale >= _THINNEST or not ribbons:
                shape = {"lane": source, "to": lane, "thick": round(moved * scale, 3), **ends}
                ribbons.append({"stage": index + 1, "votes": rounded(moved, 1), **shape})
            left[source] -= moved
            filled[lane] -= moved
    labels = fitted([one.short_and_party for one in people])
    named = columns(
        {"lane": index, "label": labels[index], "name": one.name, "colour": one.colour}
        for index, one in enumerate(people)
    )
    ends_at = " ".join(step.numbers for step in steps)
    return ChartData(
        {"lanes": named, "bars": columns(bars), "ribbons": columns(ribbons)},
        {"stages": len(steps), "lane_count": len(people), "bar": _BAR, "numbers": ends_at},
        height=42 * len(people),
    )


def _moves(step: Step, place: Mapping[int, int], nowhere: int) -> dict[tuple[int, int], float]:
    """The votes that passed from one lane to another, less any that came back."""
    moves: dict[tuple[int, int], float] = {}
    lost = step.before.non_transferable if step.before else 0
    for stage in step.stages:
        passed = [(m.from_candidate, place[m.to_candidate], m.votes) for m in stage.moves]
        for action in stage.transfers:
            passed.append((action.candidate or 0, nowhere, action.non_transferable - lost))
            lost = action.non_transferable
        for source, lane, votes in passed:
            if votes > 0 and lane != place[source]:
                moves[place[source], lane] = moves.get((place[source], lane), 0) + votes
    net = {(a, b): votes - moves.get((b, a), 0) for (a, b), votes in sorted(moves.items())}
    return {pair: votes for pair, votes in net.items() if votes > 0}
