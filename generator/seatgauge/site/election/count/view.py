"""The count as a page shows it: a stepper, the flow of votes and the table of stages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import facts_of
from seatgauge.site.election.count.flow import MARKS, NOWHERE, flow
from seatgauge.site.election.count.narration import action, amount, narrate
from seatgauge.site.election.count.stages import Stage, Standing, stages
from seatgauge.site.election.count.steps import Lane, Step, each_stage, lanes_of, steps_of
from seatgauge.site.election.count.system import (
    Assumption,
    assumption,
    differences,
    disclaimer,
    system,
)
from seatgauge.site.election.records import Action
from seatgauge.site.election.result.verdict import full_share, has_verdict
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.labels import fitted
from seatgauge.site.shared.parts import (
    Cell,
    ChartData,
    Figure,
    Row,
    Table,
    columns,
    plain_cells,
)
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import Person, Roster
from seatgauge.site.shared.text import number, rounded, sentences, signed, votes_text
from seatgauge.wording import IRREGULAR, counted, in_words, listed

_EVERY_STAGE = 15  # Up to so many, the table merges none.
_FRACTIONS = (
    "A vote can be a fraction: a winner keeps only the quota, and each of their ballots passes on "
    "its share of the rest."
)
_KEPT = "A winner keeps only the share of each vote that they need, and the rest passes on."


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
    system: str  # for the top of the page
    assumption: Assumption | None
    differences: Sequence[str]
    disclaimer: str
    quota: str
    thresholds: str
    fractions: str
    passed_over: str
    story: Sequence[Told]
    stepper: Figure
    flow: Figure | None
    heads: Sequence[Told]
    rows: Sequence[CandidateRow]
    quotas: Sequence[Cell]  # if it moves
    non_transferable: Sequence[Cell]
    rounding_loss: Sequence[Cell]
    totals: Sequence[Cell]
    minor: Table | None
    footnote: str


def count_view(rows: ElectionRows, context: Context) -> CountView:
    election, roster, moment = rows.election, rows.roster, rows.moment
    count = stages(rows.actions, rows.moves, rows.tallies)
    kept = {*members(election.committee), *((moment.ahead, moment.behind) if moment else ())}
    lanes = lanes_of(count, roster, kept)
    steps = steps_of(count, lanes, count[0].quota, moment.stage if moment else None)
    tabled = every if len(every := each_stage(count)) <= _EVERY_STAGE else steps
    ends, ours = [step.last for step in tabled], disclaimer(rows, context)
    cut = max(action.decimals or 0 for action in rows.actions)  # 0 if all votes stay whole
    places, fractional = min(cut, 2), any(one.votes % 1 for one in rows.tallies)
    lossy = any(stage.rounding_loss for stage in count)
    moves = amount(count[0].quota) != amount(count[-1].quota)
    return CountView(
        system=system(election, context),
        assumption=assumption(rows, context),
        differences=differences(election, context),
        disclaimer=ours,
        quota=quota_text(count),
        thresholds=thresholds(election),
        fractions=_KEPT if any(stage.adjusts for stage in count) else _FRACTIONS * fractional,
        passed_over=passed_over(election, roster),
        story=[
            Told(step.title, narrate(step, roster, step.last.quota, final=step is steps[-1]))
            for step in steps
        ],
        stepper=_stepper(steps, lanes, ours, fractions=bool(cut)),
        flow=_flow(steps, lanes, ours),
        heads=[Told(step.title, action(step, roster)) for step in tabled],
        rows=[
            CandidateRow(
                lane.person, [cell(s.standing(lane), s.last.number, places) for s in tabled]
            )
            for lane in lanes
        ],
        quotas=[Cell(amount(stage.quota)) for stage in ends] * moves,
        non_transferable=[Cell(_votes(t.non_transferable, t.number, places)) for t in ends],
        rounding_loss=[Cell(_votes(t.rounding_loss, t.number, cut * lossy)) for t in ends],
        totals=[Cell(_votes(total(stage), stage.number, 0)) for stage in ends],
        minor=_minor(count, lanes[-1]),
        footnote=footnote(election, rounding(rows.actions)),
    )


def quota_text(count: Sequence[Stage]) -> str:
    first, last = amount(count[0].quota), amount(count[-1].quota)
    if first == last:
        return f" of {first} vote{'s' * (first != '1')}"
    return f", which starts at {first} votes and falls to {last} as ballots run out"


def thresholds(election: Election) -> str:
    """How the quota differs from the full share, by which the verdict goes."""
    if not has_verdict(election):
        return ""
    return (
        "The quota is just over the ballots divided by one more than the seats; the verdict’s "
        f"full share, {number(full_share(election))}, divides by the seats alone."
    )


def cell(standing: Standing, stage: int, places: int = 2) -> Cell:
    votes = _votes(standing.votes, stage, places)
    if standing.status == "excluded":  # Some rules leave them votes, for a while or for good.
        return Cell(votes if standing.votes else "", "excluded" if standing.new else "")
    change = signed(rounded(standing.change, places), places) if standing.change else ""
    style = "good" if standing.status == "elected" else ""
    return Cell(votes, "✓ elected" if standing.new else change, style)


def rounding(actions: Sequence[Action]) -> str:
    """Where the rounding loss comes from, if there is any."""
    if any(action.keep for action in actions):
        return "The little that rounding takes is counted with those."
    if not any(action.rounding_loss for action in actions):
        return ""
    if cut := max(action.decimals or 0 for action in actions):
        return f"Rounding loss comes from cutting each transfer value to {in_words(cut)} decimals."
    return "Rounding loss comes from rounding each transfer down to whole votes."


def total(stage: Stage) -> float:
    held = (one.votes for one in stage.standings.values())
    return math.fsum([*held, stage.non_transferable, stage.rounding_loss])


def passed_over(election: Election, roster: Roster) -> str:
    if not roster.withdrawn:
        return ""
    names = listed(roster.withdrawn)
    if not (why := facts_of(election.collection).withdrawn_note):
        return f"Withdrawn, and passed over on every ballot: {names}."
    return f"The count passes over {names} on every ballot. {why}"


def footnote(election: Election, loss: str) -> str:
    return sentences(
        "A vote is non-transferable when its ballot ranks nobody still in the count.",
        loss,
        irregular(election),
    )


def irregular(election: Election) -> str:
    kinds = {text: getattr(election, f"{kind}_ballots") for kind, text in IRREGULAR.items()}
    return sentences(*(f"{counted(n, 'ballot')} {text}." for text, n in kinds.items() if n))


def _votes(votes: float, stage: int, decimals: int) -> str:
    return votes_text(votes, 0 if stage == 1 else decimals)


def _stepper(steps: Sequence[Step], lanes: Sequence[Lane], ours: str, *, fractions: bool) -> Figure:
    people = [lane.person for lane in lanes]
    standings = [[step.standing(lane) for step in steps] for lane in lanes]
    if steps[-1].last.non_transferable:
        people.append(NOWHERE)
        standings.append([Standing(s.last.non_transferable, "continuing", 0, False) for s in steps])
    labels = fitted([person.short_and_party for person in people])
    bars = columns(
        {
            "label": label,
            "name": person.name_and_party,
            "colour": person.colour,
            "totals": " ".join(str(rounded(one.votes, 2)).removesuffix(".0") for one in own),
            "mark": MARKS[own[-1].status],
            "marked_from": next((index for index, one in enumerate(own) if one.new), 0),
        }
        for person, label, own in zip(people, labels, standings, strict=True)
    )
    most = max(steps[0].last.quota, *(one.votes for own in standings for one in own))
    quotas = [str(rounded(step.last.quota, 2)).removesuffix(".0") for step in steps]
    params: dict[str, float | str] = {
        "quotas": " ".join(quotas),
        "most": most,
        "fractions": int(fractions),
    }
    row = 28 if any("\n" in label for label in labels) else 22
    content = ChartData({"rows": bars}, params, row * len(people))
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
    out = {a.candidate: str(a.stage) for s in count for a in s.actions if a.action == "excluded"}
    rows = [
        Row(
            one.name_and_party,
            plain_cells(number(one.first_preferences), out.get(one.candidate, "–")),
        )
        for one in pool.people
    ]
    caption = f"The {pool.person.name}. The download has everyone’s votes at every stage."
    return Table(caption, ["Candidate", "First preferences", "Excluded at stage"], rows)
