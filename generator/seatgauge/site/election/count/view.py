"""The Scottish count as a page shows it: a stepper, the flow of votes and the table of stages."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.count.flow import MARKS, flow
from seatgauge.site.election.count.narration import action, narrate
from seatgauge.site.election.count.stages import Stage, Standing, stages
from seatgauge.site.election.count.steps import Lane, Step, each_stage, lanes_of, steps_of
from seatgauge.site.election.result.verdict import full_share, has_verdict
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.parts import Cell, ChartData, Figure, Row, Table, columns, plain_cells
from seatgauge.site.shared.records import Collection, Election, members
from seatgauge.site.shared.roster import Person, Roster
from seatgauge.site.shared.text import number, sentences, signed
from seatgauge.wording import IRREGULAR, counted, listed

_EVERY_STAGE = 15  # Up to so many, the table merges none.


@dataclass(frozen=True)
class CandidateRow:
    person: Person
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Told:
    title: str
    text: str


@dataclass(frozen=True)
class CountView:
    disclaimer: str
    quota: int
    thresholds: str
    story: Sequence[Told]
    stepper: Figure
    flow: Figure | None
    heads: Sequence[Told]
    rows: Sequence[CandidateRow]
    non_transferable: Sequence[Cell]
    rounding_loss: Sequence[Cell]
    minor: Table | None
    footnote: str


def count_view(rows: ElectionRows) -> CountView:
    election, roster, moment = rows.election, rows.roster, rows.moment
    count = stages(rows.transfers, rows.tallies)
    kept = {*members(election.committee), *((moment.ahead, moment.behind) if moment else ())}
    lanes = lanes_of(count, roster, kept)
    steps = steps_of(count, lanes, election.quota, moment.stage if moment else None)
    tabled = each_stage(count) if len(count) <= _EVERY_STAGE else steps
    ends = [step.last.transfer for step in tabled]
    ours = disclaimer(election, rows.collection)
    return CountView(
        disclaimer=ours,
        quota=election.quota,
        thresholds=thresholds(election),
        story=[
            Told(step.title, narrate(step, roster, election.quota, final=step is steps[-1]))
            for step in steps
        ],
        stepper=_stepper(steps, lanes, election.quota, ours),
        flow=_flow(steps, lanes, ours),
        heads=[Told(step.title, action(step, roster)) for step in tabled],
        rows=[
            CandidateRow(
                lane.person, [cell(s.standing(lane), s.last.transfer.stage) for s in tabled]
            )
            for lane in lanes
        ],
        non_transferable=[Cell(_votes(t.non_transferable, t.stage)) for t in ends],
        rounding_loss=[Cell(_votes(t.rounding_loss, t.stage, 5)) for t in ends],
        minor=_minor(count, lanes[-1]),
        footnote=footnote(election, roster),
    )


def disclaimer(election: Election, collection: Collection) -> str:
    if election.rule == "declared":
        return "This is our count by the Scottish rules, not the official one."
    official = collection.official_rule or election.confirmed
    return "" if official else "This is our own count, by Scottish STV."


def thresholds(election: Election) -> str:
    """How the quota differs from the verdict's full share."""
    if not has_verdict(election):
        return ""
    return (
        "The quota is just over the ballots divided by one more than the seats; the verdict’s "
        f"full share, {number(full_share(election))}, divides by the seats alone."
    )


def cell(standing: Standing, stage: int) -> Cell:
    if standing.status == "excluded":
        return Cell(note="excluded" if standing.new else "")
    change = signed(standing.change, 2) if standing.change else ""
    style = "good" if standing.status == "elected" else ""
    return Cell(_votes(standing.votes, stage), "✓ elected" if standing.new else change, style)


def footnote(election: Election, roster: Roster) -> str:
    withdrawn = f"Withdrawn, and passed over on every ballot: {listed(roster.withdrawn)}."
    irregular = {text: getattr(election, f"{kind}_ballots") for kind, text in IRREGULAR.items()}
    return sentences(
        "A vote is non-transferable when its ballot ranks nobody still in the count.",
        "Rounding loss comes from cutting each transfer value to five decimals.",
        withdrawn if roster.withdrawn else "",
        *(f"{counted(count, 'ballot')} {text}." for text, count in irregular.items() if count),
    )


def _votes(votes: float, stage: int, decimals: int = 2) -> str:
    return number(votes, 0 if stage == 1 else decimals)


def _stepper(steps: Sequence[Step], lanes: Sequence[Lane], quota: int, ours: str) -> Figure:
    standings = [[step.standing(lane) for step in steps] for lane in lanes]
    bars = columns(
        {
            "label": lane.person.short_and_party,
            "name": lane.person.name_and_party,
            "colour": lane.person.colour,
            "totals": " ".join(str(round(one.votes, 2)).removesuffix(".0") for one in own),
            "mark": MARKS[own[-1].status],
            "marked_from": next((index for index, one in enumerate(own) if one.new), 0),
        }
        for lane, own in zip(lanes, standings, strict=True)
    )
    most = max(quota, *(one.votes for own in standings for one in own))
    content = ChartData({"rows": bars}, {"quota": quota, "most": most}, 22 * len(lanes))
    return Figure(
        "first_preferences", sentences("Votes held. ✓ elected, ✕ excluded.", ours), content
    )


def _flow(steps: Sequence[Step], lanes: Sequence[Lane], ours: str) -> Figure | None:
    if len(steps) == 1:
        return None
    caption = "How votes moved, stage by stage. Thicker means more votes. ✓ elected, ✕ excluded."
    return Figure(
        "flow", sentences(caption, ours), flow(steps, lanes), min_width=130 + 11 * len(steps)
    )


def _minor(count: Sequence[Stage], pool: Lane) -> Table | None:
    if not pool.people[1:]:
        return None
    out = {s.transfer.from_candidate: str(s.transfer.stage) for s in count}
    rows = [
        Row(
            one.name_and_party,
            plain_cells(number(one.first_preferences), out.get(one.candidate, "–")),
        )
        for one in pool.people
    ]
    caption = f"The {pool.person.name}. The download has everyone’s votes at every stage."
    return Table(caption, ["Candidate", "First preferences", "Excluded at stage"], rows)
