"""Pick your own committee. All is worked out here, so the browser only looks it up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypedDict

from seatgauge import wording
from seatgauge.site.election.explorer.scores import MeasureScores, Reason
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.results import Results, results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.parts import Cell, Figure, Select
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import People
from seatgauge.site.shared.text import number
from seatgauge.wording import alpha, at_least, at_most, counted, spelt

_ONE_LIST = 20  # candidates


class Lookup(TypedDict):
    """committees.json, which explorer.js reads."""

    committees: list[str]
    measures: dict[str, MeasureScores]
    reasons: list[str]
    bounds: dict[str, dict[str, str]]  # by committee and measure: what stands for the value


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
    voters: int
    result: str
    all_listed: bool
    slates: Mapping[str, People]  # by their legends
    presets: Sequence[Preset]
    rows: Sequence[MeasureRow]  # the result's own, so that the page works without JavaScript
    figure: Figure
    lookup: Lookup


def explorer_view(rows: ElectionRows, context: Context) -> ExplorerView:
    election, scores = rows.election, rows.scores
    names = {key: person.name for key, person in rows.roster.by_number.items()}
    reasons = [reason(row, context.measures[row.measure].reason, names) for row in scores.reasons]
    index = scores.committees.index(election.committee)
    bounds: dict[str, dict[str, str]] = {}
    for (ballots, committee, key), bound in rows.bounds.items():
        if ballots == "cast":
            span = f"between {at_least(bound.lower_bound)} and {at_most(bound.upper_bound)}"
            bounds.setdefault(committee, {})[key] = span
    own = []
    for key, scored in scores.measures.items():
        span = bounds.get(election.committee, {}).get(key, "")
        cells = (
            Cell(span, style="text") if span else Cell(alpha(scored["shown"][index])),
            Cell("not known" if span else place(election, scored["place"][index])),
            Cell(reasons[scored["reason"][index]], style="text"),
        )
        own.append(MeasureRow(key, context.measures[key].name, cells))
    which = "Every committee" if election.all_listed else "The committees that we scored"
    caption = f"{which}. The most proportional are at the lower left."
    if bounds:
        caption += " Values that are only bounded are left out."
    against = Select("PSC against", "measure", context.measure_names, "local_stability")
    return ExplorerView(
        invitation=invitation(election),
        seats=election.seats,
        result=election.committee,
        all_listed=election.all_listed,
        voters=election.voters,
        slates=slates(rows.naming),
        presets=presets(election, results(rows, context), context),
        rows=own,
        figure=Figure("committees", caption, controls=[against], hint="Click a dot to pick it."),
        lookup=Lookup(
            committees=scores.committees, measures=scores.measures, reasons=reasons, bounds=bounds
        ),
    )


def slates(naming: Naming) -> dict[str, People]:
    """A large field is set out by party or group."""
    standing = naming.roster.standing
    found: dict[str, People] = {}
    for person in standing:
        slate = naming.slate(person) or "Other candidates"
        found[slate] = (*found.get(slate, ()), person)
    return found if len(standing) > _ONE_LIST and len(found) > 1 else {"Candidates": standing}


def invitation(election: Election) -> str:
    if election.all_listed:
        return (
            f"Choose any {spelt(election.seats, 'candidate')} to see how proportional that result "
            f"would have been, among all {counted(election.committees or 0, 'possible committee')}."
        )
    many = f"all {number(election.committees)}" if election.committees else "all the"
    return (
        f"Choose any {spelt(election.seats, 'candidate')} to see their PSC value and the group "
        f"that they serve worst. We did not list {many} possible committees, so the other measures "
        "appear only for those that we scored."
    )


def place(election: Election, position: int) -> str:
    if not election.all_listed:
        return "not known"
    return f"{number(position)} of {number(election.committees or 0)}"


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
