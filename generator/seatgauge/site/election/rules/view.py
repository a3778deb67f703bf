"""Each rule's values, and the best committees on each measure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from seatgauge.site.election.records import Optimum
from seatgauge.site.election.results import Results, results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.rules.values import ValuesTable, Winners, lowest, values_table, winners
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.parts import ChartData, Figure, columns
from seatgauge.site.shared.records import Measure, Rule
from seatgauge.site.shared.text import number
from seatgauge.wording import in_words

_BEST_SHOWN = 4


@dataclass(frozen=True)
class BestRow:
    measure: str
    committees: Sequence[Winners]
    notes: Sequence[str]
    value: str


@dataclass(frozen=True)
class RulesView:
    agreement: str
    measure_count: int
    main: ValuesTable | None  # If there is one, the other measures are folded beneath it.
    table: ValuesTable
    figure: Figure
    best: Sequence[BestRow]
    glossary: Sequence[Rule | Measure]


def rules_view(rows: ElectionRows, context: Context) -> RulesView:
    cast = results(rows, context)
    caption = "α by rule and measure. Lower is more proportional; ★ is the best possible."
    table = values_table(caption, cast, rows, context)
    return RulesView(
        agreement=agreement([cast.outcomes[rule].committee for rule in context.counted_names]),
        measure_count=len(context.measures),
        main=main_measure(table) if rows.for_members else None,
        table=table,
        figure=_figure(rows, cast, context),
        best=[
            BestRow(
                context.measures[key].name,
                [winners(rows, committee) for committee in cast.best[key][:_BEST_SHOWN]],
                best_notes(optimum, len(cast.best[key])),
                lowest(optimum),
            )
            for key, optimum in cast.optima.items()
        ],
        glossary=context.glossary,
    )


def main_measure(table: ValuesTable) -> ValuesTable:
    return ValuesTable(
        caption=table.caption.replace(" and measure", ""),
        heads=table.heads[:3],
        rows=[replace(row, cells=row.cells[:1]) for row in table.rows],
        foot_head=table.foot_head,
        foot=table.foot[:2],
    )


def agreement(committees: Sequence[str]) -> str:
    """`committees` has one for each counting rule."""
    different = len(set(committees))
    elect = f"elect {in_words(different)} different committees"
    if different == 1:
        elect = "all elect the same committee"
    return f"On these ballots, {in_words(len(committees))} counting rules {elect}."


def best_notes(optimum: Optimum, tied: int) -> list[str]:
    notes = [f"or {number(tied - _BEST_SHOWN)} more, in the download"] if tied > _BEST_SHOWN else []
    if not optimum.proven:
        notes.append("The best found within the work limit")
    elif not optimum.all_listed:
        notes.append("Others may be as good")
    return notes


def _figure(rows: ElectionRows, cast: Results, context: Context) -> Figure:
    names = context.measure_names
    values = columns(
        {"measure": name, "rule": context.rules[rule].name, "value": round(outcome.values[key], 4)}
        for key, name in names.items()
        for rule, outcome in cast.outcomes.items()
        if ("cast", outcome.committee, key) not in rows.bounds
    )
    optima = columns(
        {
            "measure": names[key],
            "value": round(optimum.value, 4),
            "label": "Optimum" if optimum.proven else "Best found",
        }
        for key, optimum in cast.optima.items()
    )
    caption = (
        "Each rule’s α. The grey bar ends at the lowest α. At the line, a group is owed a seat."
    )
    if len(values["value"]) < len(names) * len(cast.outcomes):
        caption += " Values that are only bounded are left out."
    return Figure("values", caption, ChartData({"rows": values, "optima": optima}))
