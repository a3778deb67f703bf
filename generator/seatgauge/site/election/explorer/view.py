"""Pick your own committee. All is worked out here, so the browser only looks it up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypedDict

from seatgauge import wording
from seatgauge.site.election.explorer.scores import MeasureScores, Reason
from seatgauge.site.election.results import Results, results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.parts import Cell, Figure, Select
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import People
from seatgauge.site.shared.text import number
from seatgauge.wording import alpha, counted, spelt


class Lookup(TypedDict):
    """committees.json, which explorer.js reads."""

    committees: list[str]
    measures: dict[str, MeasureScores]
    reasons: list[str]


@dataclass(frozen=True)
class Preset:
    label: str
    committee: str


@dataclass(frozen=True)
class MeasureRow:
    key: str
    name: str
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ExplorerView:
    invitation: str
    seats: int
    result: str
    all_listed: bool
    candidates: People
    presets: Sequence[Preset]
    rows: Sequence[MeasureRow]  # the result's own, so that the page works without JavaScript
    figure: Figure
    lookup: Lookup


def explorer_view(rows: ElectionRows, context: Context) -> ExplorerView:
    election, scores = rows.election, rows.scores
    names = {key: person.name for key, person in rows.roster.by_number.items()}
    reasons = [reason(row, context.measures[row.measure].reason, names) for row in scores.reasons]
    index = scores.committees.index(election.committee)
    own = []
    for key, scored in scores.measures.items():
        cells = (
            Cell(alpha(scored["shown"][index])),
            Cell(place(election, scored["place"][index])),
            Cell(reasons[scored["reason"][index]], style="text"),
        )
        own.append(MeasureRow(key, context.measures[key].name, cells))
    which = "Every committee" if election.all_listed else "The committees that we scored"
    caption = f"{which}. The most proportional are at the lower left. Click a dot to pick it."
    against = Select("PSC against", "measure", context.measure_names, "local_stability")
    return ExplorerView(
        invitation=invitation(election),
        seats=election.seats,
        result=election.committee,
        all_listed=election.all_listed,
        candidates=rows.roster.standing,
        presets=presets(election, results(rows, context), context),
        rows=own,
        figure=Figure("committees", caption, controls=[against]),
        lookup=Lookup(committees=scores.committees, measures=scores.measures, reasons=reasons),
    )


def invitation(election: Election) -> str:
    if election.all_listed:
        return (
            f"Choose any {spelt(election.seats, 'candidate')} to see how proportional that result "
            f"would have been, among all {counted(election.committees or 0, 'possible committee')}."
        )
    return "There are too many possible committees to list. The buttons show those that we scored;"


def place(election: Election, position: int) -> str:
    if not election.all_listed:
        return "not known"
    return f"{number(position)} of {number(election.committees)}"


def presets(election: Election, cast: Results, context: Context) -> list[Preset]:
    found = [Preset(context.rules[election.rule].name, election.committee)]
    for rule, outcome in cast.outcomes.items():
        if outcome.committee != election.committee:
            found.append(Preset(context.rules[rule].name, outcome.committee))
    for key, optimum in cast.optima.items():
        best = "Best" if optimum.proven else "Best found"
        found.append(Preset(f"{best} for {context.measures[key].name}", optimum.committee))
    return found


def reason(row: Reason, template: str, names: Mapping[int, str]) -> str:
    if not row.voters:
        return wording.NOBODY
    sets = {"coalition": members(row.coalition), "winners": members(row.winners)}
    return wording.reason(template, vars(row) | sets, names, row.value)
