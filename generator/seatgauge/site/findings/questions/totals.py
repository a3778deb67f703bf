"""How many seats did each party win?"""

from functools import partial

from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.questions.answer import SCOTLAND, Answer
from seatgauge.site.representation.coverage import covered
from seatgauge.site.representation.totals import Totals, in_all, totals, unopposed_table
from seatgauge.site.representation.view import collection_polls
from seatgauge.site.shared.absent import Ward
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number


def seats_won(directory: Directory) -> Answer | None:
    councils = [council.council_id for council in directory.councils_of(SCOTLAND)]
    polls, columns = collection_polls(SCOTLAND, directory), dict[str, partial[Totals]]()
    answers, lists = [], []
    for poll, earlier in zip(polls, [*polls[1:], None], strict=False):
        if not (poll.figures.whole or poll.unfinished):
            continue
        year, part = poll.figures.year, covered(poll) * poll.unfinished
        own = totals(councils, year, directory)
        columns[f"{year}: {part}" if part else str(year)] = partial(
            totals, councils, year, directory
        )
        answers.append(in_all(own, year, part))
        lists += [unopposed_table(own, year, directory)] if own.unopposed else []
        if part and earlier:
            before = earlier.figures.year
            if (codes := _declared(year, directory)) <= _declared(before, directory):
                columns[f"Those wards in {before}"] = partial(
                    totals, councils, before, directory, codes
                )
    if not columns:
        return None
    named = {side for column in columns.values() for side in column().seats}
    years = {head: column(named=named) for head, column in columns.items()}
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
    caption = "Councillors elected. In brackets: those of them from uncontested wards."
    return Answer(
        "seats",
        "How many seats did each party win?",
        answers[0],
        "",
        None,
        "These are the totals on the day, before any by-election or change of party. Shares and "
        "indexes on this site leave out the uncontested wards, which have no ballots.",
        "seat_totals",
        table=Table(caption, ["Party", *years], rows),
        folds=[Fold("Who was elected without a poll", lists)] if lists else [],
    )


def _declared(year: int, directory: Directory) -> set[str]:
    """The codes of the wards whose winners are here."""
    return {
        w.ward_code for w in directory.lookup(Ward, year=year) if w.election_id or w.uncontested
    }


def _cell(seats: int, uncontested: int) -> Cell:
    return Cell(f"{number(seats)} ", f"({uncontested})" * bool(uncontested))
