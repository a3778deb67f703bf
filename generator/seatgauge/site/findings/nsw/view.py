"""Each of the paper's conclusions beside New South Wales."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from seatgauge.site.findings.common import chart_data, election_name
from seatgauge.site.findings.groups import NSW, Counts, Group, group, scotland
from seatgauge.site.findings.nsw import summary
from seatgauge.site.findings.nsw.conclusions import CONCLUSIONS, Conclusion, Reading
from seatgauge.site.findings.nsw.verdict import ENOUGH, SIZES, Kind, verdict
from seatgauge.site.findings.sntv import why
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Figure, Table, grid
from seatgauge.site.shared.text import number
from seatgauge.wording import counted

_LINES = {"none": "0%", "some": "Some, under 75%", "most": "75% or more", "unknown": "Not known"}
_ROWS = {"all": "All elections", "none": _LINES["none"], "any": "More than 0%"} | _LINES


@dataclass(frozen=True)
class Compared:
    conclusion: Conclusion
    verdict: str
    scotland: str
    table: Table


@dataclass(frozen=True)
class Findings:
    partial: str
    totals: Counts
    declared: str
    sntv: str
    compared: Sequence[Compared]
    enough: int
    main: Table
    by_seats: Table
    why_sntv: bool  # whether the first page explains its score in Scotland
    by_line: Sequence[Table]
    figure: Figure | None
    other_count: str
    unknown: int  # elections whose share above the line is not known
    undecided: str


@dataclass(frozen=True)
class NswView:
    findings: Findings | None


def nsw_view(directory: Directory) -> NswView:
    groups = {
        (row.seats, row.above_the_line): found
        for row in directory.rows(Counts, collection=NSW)
        if (found := group(directory, NSW, row.seats, row.above_the_line))
    }
    if not groups:
        return NswView(None)
    whole, home, scope = groups["all", "all"], scotland(directory), directory.context.scope
    sizes = {size: groups[size, "all"] for size in SIZES if (size, "all") in groups}
    names = {size: f"{own.seat_range} seats" for size, own in sizes.items()}
    seats = sorted((key for key, _ in groups if key.isdigit()), key=int)
    part = home.elections if home and scope and not scope.whole_study else None
    main = {"Scotland": home} if home else {}
    main |= {f"NSW, {names[size]}": own for size, own in sizes.items()}
    unknown = groups.get(("all", "unknown"))
    findings = Findings(
        partial=partial(whole.counts, part),
        totals=whole.counts,
        declared=summary.declared(whole, directory.context.measure_names),
        sntv=summary.sntv_failures(sizes, groups.get(("all", "none"))),
        compared=[_compared(conclusion, groups, names, home) for conclusion in CONCLUSIONS],
        enough=ENOUGH,
        main=summary.side_by_side(main),
        by_seats=summary.one_below_another(
            "Elections by their seats, by PSC", "Seats", {key: groups[key, "all"] for key in seats}
        ),
        why_sntv=bool(home and why(home)),
        by_line=[
            summary.one_below_another(
                f"Elections with {name}, by PSC",
                "Above the line",
                {line: groups[size, key] for key, line in _LINES.items() if (size, key) in groups},
            )
            for size, name in names.items()
        ],
        figure=_figure(directory),
        other_count=summary.other_count(whole),
        unknown=unknown.elections if unknown else 0,
        undecided=summary.undecided(whole),
    )
    return NswView(findings)


def partial(whole: Counts, scottish: int | None) -> str:
    """`scottish` is the number of the study's elections, if the build holds only some."""
    parts = []
    if whole.in_source and whole.elections < whole.in_source:
        parts.append(
            f"It holds only {number(whole.elections)} of the {number(whole.in_source)} New South "
            "Wales elections, so what follows may not be true of the state."
        )
    if scottish:
        parts.append(f"Scotland’s figures are for only {counted(scottish, 'election')}.")
    return " ".join(parts)


def cell(reading: Reading | None) -> Cell:
    if not (reading and reading.elections):
        return Cell("–")
    if reading.elections < ENOUGH:
        return Cell(reading.figure, f"only {counted(reading.elections, 'election')}")
    mark, style = ("✓", "good") if reading.holds else ("✗", "bad")
    return Cell(f"{mark} {reading.figure}", reading.detail, style)


def _compared(
    conclusion: Conclusion,
    groups: Mapping[Kind, Group],
    sizes: Mapping[str, str],
    home: Group | None,
) -> Compared:
    readings = {kind: conclusion.read(own) for kind, own in groups.items() if kind[0] in sizes}
    rows = {key: name for key, name in _ROWS.items() if any(line == key for _, line in readings)}
    there = ""
    if home:
        own = conclusion.read(home)
        there = f"Scotland: {own.figure}{f' ({own.detail})' if own.detail else ''}."
    table = grid(
        conclusion.claim,
        "Ballots above the line",
        rows,
        sizes,
        lambda line, size: cell(readings.get((size, line))),
    )
    return Compared(conclusion, verdict(readings), there, table)


def _figure(directory: Directory) -> Figure | None:
    rows = (
        directory.tables["findings_nsw"]
        .drop_nulls("share_above_the_line")
        .select(
            "election_id",
            election_name(directory),
            "seats",
            share="share_above_the_line",
            gap=pl.col("sntv_psc") - pl.col("optimum_psc"),
            fails=(pl.col("sntv_psc") >= 1).cast(pl.Int8),
        )
    )
    caption = "Each election whose share above the line is known. A point links to its election."
    return Figure("above_the_line", caption, chart_data(rows=rows)) if rows.height else None
