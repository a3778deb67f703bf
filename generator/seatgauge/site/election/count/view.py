"""The Scottish count as a page shows it: two charts and the table of stages."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.count.flow import flow
from seatgauge.site.election.count.stages import Stage, Standing, stages
from seatgauge.site.election.records import Transfer
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.parts import Cell, ChartData, Figure, columns
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import Person, Roster
from seatgauge.site.shared.text import number, sentences, signed
from seatgauge.wording import IRREGULAR, counted, listed


@dataclass(frozen=True)
class CandidateRow:
    person: Person
    cells: Sequence[Cell]


@dataclass(frozen=True)
class CountView:
    disclaimer: str
    quota: int
    movement: str
    figures: Sequence[Figure]
    actions: Sequence[str]  # by stage
    rows: Sequence[CandidateRow]
    non_transferable: Sequence[Cell]
    rounding_loss: Sequence[Cell]
    footnote: str


def count_view(rows: ElectionRows) -> CountView:
    election, roster, transfers = rows.election, rows.roster, rows.transfers
    count = stages(transfers, rows.tallies)
    ours = "This is our count by the Scottish rules, not the official one."
    return CountView(
        disclaimer=ours if election.rule == "declared" else "",
        quota=election.quota,
        movement=movement(len(count)),
        figures=[_first_preferences(election, roster), *_flow(count, roster)],
        actions=[action(transfer, roster) for transfer in transfers],
        rows=[
            CandidateRow(one, [cell(s.standings[one.candidate], s.transfer.stage) for s in count])
            for one in roster.by_votes
        ],
        non_transferable=[Cell(_votes(t.non_transferable, t.stage)) for t in transfers],
        rounding_loss=[Cell(_votes(t.rounding_loss, t.stage, 5)) for t in transfers],
        footnote=footnote(election, roster),
    )


def movement(stage_count: int) -> str:
    if stage_count == 1:
        return "Here every seat was filled at the first stage, so no votes moved."
    return (
        "Votes above the quota, and those of the candidate in last place, "
        "move to each ballot’s next preference."
    )


def action(transfer: Transfer, roster: Roster) -> str:
    what = "First preferences"
    if transfer.from_candidate:
        name = roster.by_number[transfer.from_candidate].short
        what = f"Surplus of {name}" if transfer.action == "surplus" else f"{name} excluded"
    return f"{what} (a tie, settled by list order)" if transfer.tie_broken else what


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


def _first_preferences(election: Election, roster: Roster) -> Figure:
    winners = members(election.committee)
    bars = columns(
        {
            "label": person.short_and_party,
            "name": person.name_and_party,
            "votes": person.first_preferences,
            "colour": person.colour,
            "won": person.candidate in winners,
        }
        for person in roster.by_votes
    )
    content = ChartData({"rows": bars}, {"quota": election.quota}, 25 * len(roster.by_votes))
    return Figure("first_preferences", "First preferences. ✓ marks a winner.", content)


def _flow(count: Sequence[Stage], roster: Roster) -> list[Figure]:
    if len(count) == 1:
        return []
    caption = "How votes moved, stage by stage. Thicker means more votes. ✓ elected, ✕ excluded."
    return [Figure("flow", caption, flow(count, roster), min_width=130 + 30 * len(count))]
