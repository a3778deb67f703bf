"""Which councils are furthest from their votes?"""

from collections.abc import Mapping, Sequence

from seatgauge.bundle.added import unfinished_years
from seatgauge.site.findings.questions.answer import FIRST_YEAR, SCOTLAND, Answer, Bar, bars
from seatgauge.site.representation.records import CouncilRepresentation, Representation
from seatgauge.site.representation.view import MANY_INDEPENDENTS
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number
from seatgauge.wording import listed

_NAMED, _DRAWN = 3, 10


def furthest_councils(directory: Directory) -> Answer | None:
    years: dict[int, dict[str, Representation]] = {}
    for council in directory.councils_of(SCOTLAND):
        for row in directory.lookup(CouncilRepresentation, council_id=council.council_id):
            if row.year >= FIRST_YEAR and row.whole:
                years.setdefault(row.year, {})[council.council_id] = row
    coming = unfinished_years(directory.tables)
    years = {year: own for year, own in years.items() if len(own) > 1 or year not in coming}
    ranked = {year: _ranked(years[year]) for year in sorted(years, reverse=True)}
    if not ranked or len(newest := ranked[max(ranked)]) < 2:
        return None
    names = {key: directory.councils[key].council for own in ranked.values() for key in own}
    top = [f"{names[key]} ({_index(row)})" for key, row in list(newest.items())[:_NAMED]]
    shown = [
        Bar(names[key], row.gallagher or 0, _index(row), year=_when(year, coming))
        for year, own in ranked.items()
        for key, row in list(own.items())[:_DRAWN]
    ]
    rows = [
        Row(name, [_cell(own.get(key)) for own in ranked.values()]) for key, name in names.items()
    ]
    caption = (
        f"Each council’s Gallagher index. * Independents took {MANY_INDEPENDENTS:.0%} or more of "
        "the first preferences. † Uncontested wards are left out."
    )
    among = f"of the {len(newest)} councils that are whole so far, " * (max(ranked) in coming)
    return Answer(
        "councils",
        "Which councils are furthest from their votes?",
        f"In {max(ranked)}, {among}by the Gallagher index over the whole council: {listed(top)}.",
        "",
        bars("The councils with the highest Gallagher index.", shown),
        "The index sets seats against first preferences alone, though later ones rightly decide "
        "seats too. Each independent counts as a party, so it says little where they are many.",
        CouncilRepresentation.TABLE,
        table=Table(caption, ["Council", *(_when(year, coming) for year in ranked)], rows),
        councils=list(names),
    )


def _when(year: int, coming: Sequence[int]) -> str:
    return f"{year} so far" if year in coming else str(year)


def _ranked(councils: Mapping[str, Representation]) -> dict[str, Representation]:
    return dict(sorted(councils.items(), key=lambda item: -(item[1].gallagher or 0)))


def _index(row: Representation) -> str:
    return number(row.gallagher or 0, 2)


def _cell(row: Representation | None) -> Cell:
    if not row:
        return Cell()
    many = (row.independent_vote_share or 0) >= MANY_INDEPENDENTS
    return Cell(f"{'*' * many}{'†' * bool(row.wards_uncontested)} {_index(row)}".strip())
