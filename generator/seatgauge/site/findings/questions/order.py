"""Does it pay to be higher on the paper?"""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass

from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.questions.answer import FIRST_YEAR, Answer, Bar, bars
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Row, Table, plain_cells
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import number
from seatgauge.wording import counted, listed, percent


@dataclass(frozen=True)
class Pairs(Record):
    TABLE = "findings_ballot_order"
    year: int
    pairs: int
    higher_led: int
    one_won: int
    higher_won: int


def ballot_order(directory: Directory) -> Answer | None:
    years = [row for row in directory.rows(Pairs) if row.year >= FIRST_YEAR]
    if not years:
        return None
    one, higher = sum(row.one_won for row in years), sum(row.higher_won for row in years)
    shares = [
        Bar(str(row.year), row.higher_led / row.pairs, percent(row.higher_led / row.pairs))
        for row in years
    ]
    heads = "Year", "Pairs", "The higher led", "Just one won", "It was the higher"
    rows = [
        Row(str(year), plain_cells(*map(number, counts))) for year, *counts in map(astuple, years)
    ]
    return Answer(
        "ballot-order",
        "Does it pay to be higher on the paper?",
        answer(years),
        f"Where just one of the two was elected, it was the higher in {number(higher)} of "
        f"{counted(one, 'case')} ({percent(higher / one)})."
        if one
        else "",
        bars(
            "Of a party’s two candidates, how often the higher had more first preferences.",
            shares,
            line=(0.5, "An even chance"),
        ),
        "Incumbency is not controlled for, and nor is a party’s advice on whom to put first. The "
        "paper is in order of surname, not drawn by lot, so this is no experiment.",
        Pairs.TABLE,
        folds=[
            Fold("The pairs, year by year", [Table("A party’s only two candidates", heads, rows)])
        ],
    )


def answer(years: Sequence[Pairs]) -> str:
    pairs, led = sum(row.pairs for row in years), sum(row.higher_led for row in years)
    # By chance alone, the excess has a standard deviation of half the root of the pairs.
    clear = led - pairs / 2 > math.sqrt(pairs)
    counts = [
        f"{number(row.higher_led)} of {counted(row.pairs, 'pair')} in {row.year}" for row in years
    ]
    return (
        f"{'It seems to.' if clear else 'These elections do not show that it does.'} Where a party "
        "stood two candidates, the higher on the paper had more first preferences in "
        f"{listed(counts)}."
    )
