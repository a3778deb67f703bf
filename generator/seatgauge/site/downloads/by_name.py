"""What an election's zip holds for people: a README, and its main results with names."""

from collections.abc import Iterator, Sequence

from seatgauge import __version__
from seatgauge.bundle.files import csv_of_rows
from seatgauge.bundle.schema import schemas
from seatgauge.resources import dataset
from seatgauge.site.election.count.system import disclaimer, system
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context

_Row = Sequence[str | float]
_START = {
    "1_winners.csv": "Who wins under each rule, and their α on each measure. Lower is more "
    "proportional.",
    "2_count.csv": "Each candidate’s votes after each stage of the count on the page.",
    "3_thresholds.csv": "The largest solid coalitions, and the seats that D’Hondt guarantees them.",
}


def files(
    rows: ElectionRows, context: Context, tables: Sequence[str]
) -> Iterator[tuple[str, bytes]]:
    """`tables` are those of the bundle whose rows the zip also holds."""
    yield "README.txt", "\n".join(_readme(rows, context, tables)).encode("utf-8-sig")
    count = _first_preferences(rows) if rows.election.tied_ballots else _count(rows)
    contents = _winners(rows, context), count, _thresholds(rows)
    yield from zip(_START, map(csv_of_rows, contents), strict=True)


def _readme(rows: ElectionRows, context: Context, tables: Sequence[str]) -> Iterator[str]:
    election, project, licence = rows.election, dataset("project"), dataset("schemas")["licence"]
    yield election.full_label + f"\nVOIDED. {election.voided}" * bool(election.voided)
    if election.tied_ballots:
        yield "Equal rankings are kept, so the count is only first preferences, shared equally."
    else:
        yield from (system(election, context), disclaimer(rows, context))
    yield "Synthetic data: this election is invented.\n" * rows.collection.synthetic + "START HERE"
    yield from (f"  {name}: {about}" for name, about in _START.items())
    yield "\nTHE CANDIDATES, by the numbers that the other files use"
    yield from (
        f"  {number}: {one.name_and_party}" for number, one in rows.roster.by_number.items()
    )
    yield "\nTHE OTHER FILES are for programs: this election’s rows of the bundle’s tables."
    yield "Rows with ballots = completed are a simulation. The data dictionary has every column."
    yield from (f"  {name}.csv: {schemas()[name].summary}." for name in tables)
    yield f"\nMade by seatgauge {__version__}. Licence: {licence['title']}, {licence['path']}"
    yield f"Measures: {project['paper']} ({project['paper_venue']})."
    yield f"Ballots: {election.source_url or election.source_file}\n"


def _names(rows: ElectionRows, candidates: str) -> str:
    return "; ".join(person.name for person in rows.roster.of(candidates))


def _winners(rows: ElectionRows, context: Context) -> Iterator[_Row]:
    yield ["Rule", "Winners", *context.measure_names.values()]
    for outcome in rows.outcomes:
        if outcome.ballots == "cast":
            bounded = {key for _, own, key in rows.bounds if own == outcome.committee}
            values = [
                f"at most {value}" if key in bounded else value
                for key, value in outcome.values.items()
            ]
            yield [context.rules[outcome.rule].name, _names(rows, outcome.committee), *values]


def _first_preferences(rows: ElectionRows) -> Iterator[_Row]:
    yield ["Candidate", "Party", "First preferences"]
    for one in rows.roster.by_votes:
        yield [one.name, one.party or "", one.first_preferences]


def _count(rows: ElectionRows) -> Iterator[_Row]:
    ends = {action.stage: action for action in rows.actions}
    votes: dict[int, list[float]] = {}
    for tally in rows.tallies:
        votes.setdefault(tally.candidate, []).append(tally.votes)
    status = {tally.candidate: tally.status for tally in rows.tallies}
    yield ["Candidate", "Party", "Outcome", *(f"Stage {stage}" for stage in ends)]
    for one in rows.roster.by_votes:
        outcome = status[one.candidate].replace("continuing", "not elected")
        yield [one.name, one.party or "", outcome, *votes[one.candidate]]
    yield ["Non-transferable", "", "", *(end.non_transferable for end in ends.values())]
    yield ["Rounding loss", "", "", *(end.rounding_loss for end in ends.values())]


def _thresholds(rows: ElectionRows) -> Iterator[_Row]:
    yield ["Solid coalition", "Voters", "Seats", "Threshold", "Guarantee"]
    for row in rows.thresholds:
        if row.method == "dhondt":
            status = row.status.replace("_", " ").replace("unmet", "cannot be met")
            yield [_names(rows, row.candidates), row.voters, row.seats, row.threshold, status]
