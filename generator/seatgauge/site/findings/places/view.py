"""The results of other places beside Scotland's, by their gaps to the optimum."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import polars as pl

from seatgauge.facts import OWN, facts_of
from seatgauge.site.findings.common import chart_data, gap
from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.groups import NSW, RESULT, Counts, Group, group, scotland
from seatgauge.site.findings.labels import BANDS
from seatgauge.site.findings.places.societies import Societies, societies
from seatgauge.site.findings.sntv import why
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Figure, Row, Select, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted, listed, percent

_BAR_HEIGHT = 28


@dataclass(frozen=True)
class Standing(Record):
    TABLE = "findings_standings"
    election_id: str
    measure: str
    value: float
    lowest: float
    proven: bool


@dataclass(frozen=True)
class Places:
    summary: str
    sntv: bool  # whether the first page explains its score
    table: Table
    nsw: bool
    elections: Sequence[Fold]
    societies: Societies | None
    demands: str
    figure: Figure | None  # None without Scotland


@dataclass(frozen=True)
class PlacesView:
    places: Places | None


def places_view(directory: Directory) -> PlacesView:
    scope, home = directory.context.scope, scotland(directory)
    others = [
        found
        for key, collection in directory.collections.items()
        if not (collection.synthetic or key == OWN or (scope and key == scope.collection))
        and (found := group(directory, key))
    ]
    if not others:
        return PlacesView(None)
    shown = [home, *others] if home else others
    few = [place for place in others if place.counts.collection != NSW]
    clubs = [place for place in few if facts_of(place.counts.collection).organisations]
    public = [place for place in others if place not in clubs]
    # New South Wales would swamp any total that it was part of, and so would the societies.
    pooled = [place for place in public if place in few] or public or clubs
    aside = listed(["New South Wales"] * (len(pooled) < len(public)) + ["societies"] * bool(clubs))
    where = "from other places" + f", {aside} aside" * bool(aside) if public else "of societies"
    return PlacesView(
        Places(
            summary=summary(pooled, where, home, sum(_ours(directory, one) for one in pooled)),
            sntv=bool(home and why(home)),
            table=_table(directory, shown),
            nsw=len(few) < len(others),
            elections=[_elections(directory, place.counts.collection) for place in few],
            societies=societies(directory, clubs, home),
            demands=demands([place.counts for place in pooled], where, home),
            figure=_figure(directory, shown) if home else None,
        )
    )


def summary(others: Sequence[Group], where: str, home: Group | None, ours: int = 0) -> str:
    elections = sum(place.elections for place in others)
    optimal = sum(place.score(RESULT).optimal for place in others)
    failures = sum(place.score(RESULT).failures for place in others)
    return sentences(
        f"Of the {counted(elections, 'election')} {where}, the result is the best "
        f"possible by PSC in {number(optimal)}, and fails PSC in "
        f"{number(failures) if failures else 'none'}.",
        f"In {number(ours)} of them the winners are only those of our own count." if ours else "",
        f"Of the {counted(home.elections, 'Scottish election')} here, it is the best possible in "
        f"{home.optimal(RESULT)}, as SNTV’s would be in {home.optimal('sntv')}."
        if home
        else "This build has no Scottish elections to set them against.",
    )


def demands(others: Sequence[Counts], where: str, home: Group | None) -> str:
    elections = sum(place.elections for place in others)
    free = elections - sum(place.psc_rules_out for place in others)
    return sentences(
        f"Of the {counted(elections, 'election')} {where}, every committee passes PSC in "
        f"{number(free)} ({percent(free / elections)}).",
        f"In Scotland that is so in {home.share(home.elections - home.counts.psc_rules_out)}."
        if home
        else "",
    )


def standing(row: Standing, tolerance: float, bounded: bool) -> Cell:
    """`bounded` is whether the result's own value is only an upper bound."""
    difference = row.value - row.lowest
    if row.proven and difference <= tolerance:
        return Cell("★ 0")
    return Cell(gap(difference), "" if row.proven and not bounded else "not proven")


def _ours(directory: Directory, place: Group) -> int:
    """The elections whose winners are only ours. Scotland's count is the paper's own subject."""
    key = place.counts.collection
    if directory.collections[key].official_rule:
        return 0
    return sum(one.seats > 1 and not one.official for one in directory.elections_of(key))


def _table(directory: Directory, places: Sequence[Group]) -> Table:
    rows = []
    for place in places:
        result = place.score(RESULT)
        counts = result.optimal, place.score("sntv").optimal, place.counts.psc_rules_out
        cells = [Cell(number(count), place.share(count) if count else "") for count in counts]
        cells.insert(1, Cell(gap(result.mean_gap)))
        name = directory.collections[place.counts.collection].name
        ours = _ours(directory, place)
        size = Cell(number(place.elections), f"{number(ours)} our count" if ours else "")
        rows.append(Row(name, [size, *plain_cells(place.seat_range), *cells]))
    heads = ["Place", "Elections", "Seats", "Result best possible", "Its mean gap"]
    heads += ["SNTV best possible", "Some committee fails"]
    return Table("Each place’s elections, by PSC", heads, rows)


def _elections(directory: Directory, collection: str) -> Fold:
    measures, name = directory.context.measures, directory.collections[collection].name
    bounds = directory.tables["bounded_values"].filter(ballots="cast")
    bounded = set(bounds.select("election_id", "committee", "measure").iter_rows())
    rows = []
    for election in directory.elections_of(collection):
        if election.seats > 1:
            own = directory.rows(Standing, election_id=election.election_id)
            result = election.election_id, election.committee
            cells = [
                standing(row, measures[row.measure].tolerance, (*result, row.measure) in bounded)
                for row in own
            ]
            label = election.label + " (our count)" * (not election.official)
            rows.append(Row(label, cells, election.election_id))
    caption = f"{name}: the gap from each result to the optimum. ★ is the best possible."
    table = Table(caption, ["Election", *directory.context.measure_names.values()], rows)
    return Fold(f"{name}: {counted(len(rows), 'election')}", [table])


def _figure(directory: Directory, places: Sequence[Group]) -> Figure:
    tables, difference = directory.tables, pl.col("value") - pl.col("lowest")
    names: Mapping[str, str] = {
        key: f"{directory.collections[key].name.split(',')[0]} ({number(place.elections)})"
        for place in places
        for key in [place.counts.collection]
    }
    home = pl.col("collection") == places[0].counts.collection
    elections = tables["elections"].filter(pl.col("seats") > 1, pl.col("in_study") | ~home)
    position = sum((difference >= edge for edge in (0.05, 0.1)), pl.lit(1))
    rows = (
        pl.DataFrame({"collection": list(names), "place": list(names.values())})
        .join(elections.select("collection", "election_id"), "collection", maintain_order="left")
        .join(tables["findings_standings"], "election_id", maintain_order="left_right")
        .join(tables["measures"].select("measure", "tolerance"), "measure", maintain_order="left")
        .with_columns(
            position=pl.when(difference > pl.col("tolerance")).then(position).otherwise(0)
        )
        .group_by("place", "measure", "position", maintain_order=True)
        .len("elections")
        .with_columns(band=pl.col("position").replace_strict(dict(enumerate(BANDS))))
    )
    return Figure(
        "places",
        "Each place’s results, by their gap to the best α found. In brackets: its elections.",
        replace(chart_data(rows=rows), height=_BAR_HEIGHT * len(places)),
        controls=[Select("Measure", "measure", directory.context.measure_names)],
    )
