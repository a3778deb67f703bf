"""The page's charts for Altair: each shared specification, filled as the page's scripts fill it."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

import altair as alt

from seatgauge.bundle.citation import credit_line
from seatgauge.election import Election
from seatgauge.pipeline.tables import tables_of
from seatgauge.reports.page.standalone import standalone
from seatgauge.site.election.page import ElectionView, election_view
from seatgauge.site.election.rows import ElectionRows, election_rows
from seatgauge.site.shared.chart_style import finished
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ChartData, Figure
from seatgauge.site.static import CHARTS
from seatgauge.sources.origins import sources_of
from seatgauge.sources.own_scottish import is_scottish, readable
from seatgauge.sources.records import Entry

_ID = "election"


def charts(election: Election) -> dict[str, alt.TopLevelMixin]:
    entry = Entry(_ID, election, election.title or "Election", _ID)
    directory = Directory(tables_of(readable(entry) if is_scottish(entry, "") else entry))
    [rows] = election_rows(directory, [_ID])
    view = election_view(rows, directory.context)
    credit = credit_line(sources_of([election]))
    found: dict[str, alt.TopLevelMixin] = {}
    for figure in _figures(view):
        explorer = figure is view.explorer.figure
        filled = replace(figure, content=_committees(view, rows)) if explorer else figure
        found.setdefault(figure.chart, _chart(filled, credit))
    return found


def _figures(part: object) -> Iterator[Figure]:
    if isinstance(part, Figure):
        yield part
    elif is_dataclass(part):
        for field in fields(part):
            yield from _figures(getattr(part, field.name))
    elif isinstance(part, list | tuple):
        for item in part:
            yield from _figures(item)


def _committees(view: ElectionView, rows: ElectionRows) -> ChartData:
    """The explorer's chart, whose data the page loads on demand."""
    lookup: Mapping[str, Any] = view.explorer.lookup
    committees, bounded = lookup["committees"], lookup.get("bounds", {})
    data = {"committee": committees, "names": [rows.roster.short(each) for each in committees]}
    for measure, scored in lookup["measures"].items():
        shown = zip(committees, scored["shown"], strict=True)
        data[measure] = [None if measure in bounded.get(c, ()) else value for c, value in shown]
    params: dict[str, Any] = {"result": view.explorer.result}
    return ChartData({"rows": data}, params)


def _chart(figure: Figure, credit: str) -> alt.TopLevelMixin:
    [make] = [each for each in CHARTS if each.__name__ == figure.chart]
    spec = finished(make())
    chosen = {c.name: c.chosen or next(iter(c.options)) for c in figure.controls}
    for param in spec["params"]:
        if (value := {**figure.content.params, **chosen}.get(param["name"])) is not None:
            param["value"] = value
    spec["datasets"] = spec.get("datasets", {}) | {
        name: [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        for name, columns in figure.content.data.items()
    }
    spec |= {"description": figure.caption}
    spec |= {"height": figure.content.height} if figure.content.height else {}
    return standalone(spec, credit)
