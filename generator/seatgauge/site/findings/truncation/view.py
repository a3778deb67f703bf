"""What changes when every ballot is completed, or cut short."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.common import chart_data, election_name, runs, values_and_optima
from seatgauge.site.findings.records import Axioms, Spread
from seatgauge.site.findings.truncation.limits import Limits, limits
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Figure, Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import fine_percent, number
from seatgauge.wording import alpha, counted, percent


@dataclass(frozen=True)
class Changes(Record):
    TABLE = "findings_truncation"
    rule: str
    elections: int
    changed: int


@dataclass(frozen=True)
class Effects:
    bite: str
    measures: Table
    figure: Figure
    winners: str
    rules: Table


@dataclass(frozen=True)
class TruncationView:
    effects: Effects | None  # None if no election's ballots were completed
    limits: Limits | None


def truncation_view(directory: Directory) -> TruncationView:
    if "completed" not in runs(directory):
        return TruncationView(None, limits(directory))
    cast, completed = (directory.one(Axioms, ballots=key, measure="psc") for key in runs(directory))
    effects = Effects(
        bite=bite(cast, completed),
        measures=_measures(directory),
        figure=_figure(directory),
        winners=winners(directory.one(Changes, rule=STUDY_RULE)),
        rules=_rules(directory, directory.rows(Changes)),
    )
    return TruncationView(effects, limits(directory))


def bite(cast: Axioms, completed: Axioms) -> str:
    before, after = (number(100 - 100 * r.below_100 / r.elections, 1) for r in (cast, completed))
    return (
        f"With every ballot completed, any committee at all would pass PSC in {after}% of "
        f"elections, against {before}% as cast."
    )


def winners(stv: Changes) -> str:
    return (
        f"Completion changes the Scottish STV winners in {number(stv.changed)} of "
        f"{counted(stv.elections, 'election')} ({percent(stv.changed / stv.elections)})."
    )


def _measures(directory: Directory) -> Table:
    rows = []
    for key, name in directory.context.measure_names.items():
        passing = (number(r.elections - r.below_100) for r in directory.rows(Axioms, measure=key))
        medians = (alpha(r.median) for r in directory.rows(Spread, measure=key, rule="optimum"))
        rows.append(Row(name, plain_cells(" → ".join(passing), " → ".join(medians))))
    heads = "Measure", "Elections in which every committee passes", "Median optimal α"
    return Table("As cast → completed (simulated)", heads, rows)


def _rules(directory: Directory, changes: Sequence[Changes]) -> Table:
    rows = [
        Row(
            directory.context.rules[row.rule].name,
            plain_cells(number(row.changed), fine_percent(row.changed, row.elections)),
        )
        for row in changes
    ]
    caption = "Elections in which completion (simulated) changes the winners"
    return Table(caption, ("Rule", "Elections", "Share"), rows)


def _figure(directory: Directory) -> Figure:
    optima = values_and_optima(directory).filter(rule="optimum", measure="psc")
    both = optima.filter(ballots="cast").join(
        optima.filter(ballots="completed"), "election_id", maintain_order="left"
    )
    rows = both.select(
        "election_id", election_name(directory), cast="value", completed="value_right"
    )
    caption = (
        "Each election’s optimal PSC value, as cast and completed. "
        "On the dashed line nothing changes. Each point links to its election."
    )
    return Figure("truncation", caption, chart_data(rows=rows))
