"""How many seats did each party win?"""

from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.questions.answer import SCOTLAND, Answer
from seatgauge.site.representation.records import CollectionRepresentation, SeatTotal
from seatgauge.site.representation.totals import in_all, totals, unopposed_table
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number


def seats_won(directory: Directory) -> Answer | None:
    councils = [council.council_id for council in directory.councils_of(SCOTLAND)]
    years = {
        row.year: totals(councils, row.year, directory)
        for row in reversed(directory.rows(CollectionRepresentation, collection=SCOTLAND))
        if row.whole
    }
    if not years:
        return None
    rows = [
        Row(
            side[0].upper() + side[1:],
            [_cell(own.seats.get(side, 0), own.uncontested.get(side, 0)) for own in years.values()],
            colour=directory.colour(SCOTLAND, side),
        )
        for side in dict.fromkeys(side for own in years.values() for side in own.seats)
    ]
    rows.append(
        Row("All", [_cell(sum(own.seats.values()), len(own.unopposed)) for own in years.values()])
    )
    lists = [unopposed_table(own, year, directory) for year, own in years.items() if own.unopposed]
    caption = "Councillors elected. In brackets: those of them from uncontested wards."
    return Answer(
        "seats",
        "How many seats did each party win?",
        in_all(years[max(years)], max(years)),
        "",
        None,
        "These are the totals on the day, before any by-election or change of party. Shares and "
        "indexes on this site leave out the uncontested wards, which have no ballots.",
        SeatTotal.TABLE,
        table=Table(caption, ["Party", *map(str, years)], rows),
        folds=[Fold("Who was elected without a poll", lists)] if lists else [],
    )


def _cell(seats: int, uncontested: int) -> Cell:
    return Cell(f"{number(seats)} ", f"({uncontested})" * bool(uncontested))
