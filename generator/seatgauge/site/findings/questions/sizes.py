"""Do bigger wards give fairer results?"""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.groups import NSW
from seatgauge.site.findings.questions.answer import SCOTLAND, Answer
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, ChartData, Figure, Row, Select, Table, columns
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.text import fine_percent, number, sentences
from seatgauge.wording import counted, in_words, listed

_ENOUGH = 10  # elections of one size, to say anything of that size
_FIGURES = {"gallagher": "Gallagher index (lower is fairer)", "won": "First choice won, %"}


@dataclass(frozen=True)
class Size(Record):
    TABLE = "findings_ward_sizes"
    seats: int
    elections: int
    first_choice_won: float
    indexed: int
    mean_gallagher: float | None
    compared: int
    fairer: int
    gallagher_change: float | None
    first_choice_change: float | None

    @property
    def enough(self) -> bool:
        return self.indexed >= _ENOUGH

    @property
    def index(self) -> str:
        return "" if self.mean_gallagher is None else number(self.mean_gallagher, 2)


def ward_sizes(directory: Directory) -> Answer | None:
    places = {key: directory.rows(Size, collection=key) for key in (SCOTLAND, NSW)}
    usual = {size.seats: size for size in places[SCOTLAND] if size.enough}
    if not (3 in usual and 4 in usual):
        return None
    named = {
        directory.collections[key].name.split(",")[0]: own for key, own in places.items() if own
    }
    return Answer(
        "ward-size",
        "Do bigger wards give fairer results?",
        answer(usual[3], usual[4]),
        sentences(within_councils(usual[4]), larger(places[NSW])),
        _figure(named),
        caveat(places[SCOTLAND]),
        Size.TABLE,
        folds=[Fold("Every size of ward", [_table(name, own) for name, own in named.items()])],
    )


def answer(three: Size, four: Size) -> str:
    closer = (four.mean_gallagher or 0) < (three.mean_gallagher or 0)
    more = four.first_choice_won > three.first_choice_won
    verdict = "Yes." if closer and more else "In part." if closer or more else "Not here."
    return (
        f"{verdict} The mean Gallagher index, which is 0 where seats match first preferences, is "
        f"{three.index} in the {number(three.elections)} three-seat wards and {four.index} in the "
        f"{number(four.elections)} with four. The share of voters whose first choice won is "
        f"{fine_percent(three.first_choice_won)} and {fine_percent(four.first_choice_won)}."
    )


def within_councils(four: Size) -> str:
    if four.gallagher_change is None or four.first_choice_change is None:
        return ""
    index, won = four.gallagher_change, 100 * four.first_choice_change
    return (
        f"Within one council in one year, the four-seat wards had the lower index in "
        f"{number(four.fairer)} of {counted(four.compared, 'case')}. On average it was "
        f"{number(abs(index), 2)} {'lower' if index < 0 else 'higher'}, and the share whose first "
        f"choice won was {number(abs(won), 1)} points {'lower' if won < 0 else 'higher'}."
    )


def larger(nsw: Sequence[Size]) -> str:
    """The commonest size, against the commonest of those that Scotland does not have."""
    small = [size for size in nsw if size.enough and size.seats <= 4]
    large = [size for size in nsw if size.enough and size.seats > 5]
    if not (small and large):
        return ""
    few, many = (max(own, key=lambda size: size.indexed) for own in (small, large))
    return (
        f"New South Wales has larger sizes. Its index is {few.index} with "
        f"{in_words(few.seats)} seats ({counted(few.indexed, 'election')}) and {many.index} "
        f"with {in_words(many.seats)} ({number(many.indexed)}), though many candidates there "
        "have no party."
    )


def caveat(scottish: Sequence[Size]) -> str:
    rare = [size for size in scottish if size.seats > 1 and not size.enough]
    count = sum(size.elections for size in rare)
    sizes = listed([in_words(size.seats) for size in rare], "or")
    return sentences(
        "Wards are not given their sizes at random, and the index ignores later preferences.",
        f"Scotland’s {in_words(count)} wards of {sizes} seats are too few to generalise from."
        if count > 1
        else "",
    )


def _figure(places: dict[str, list[Size]]) -> Figure:
    rows = columns(
        {
            "place": name,
            "seats": size.seats,
            "gallagher": round(size.mean_gallagher or 0, 2),
            "won": round(100 * size.first_choice_won, 1),
        }
        for name, sizes in places.items()
        for size in sizes
        if size.enough
    )
    caption = (
        f"By number of seats, for each size that has an index in at least {_ENOUGH} elections."
    )
    content = ChartData({"rows": rows}, height=220)
    return Figure("ward_sizes", caption, content, [Select("Show", "figure", _FIGURES)])


def _table(place: str, sizes: Sequence[Size]) -> Table:
    rows = [
        Row(
            str(size.seats),
            [
                Cell(f"{number(size.elections)} ", "" if size.elections >= _ENOUGH else "too few"),
                Cell(f"{size.index} ", f"in {size.indexed}" * (0 < size.indexed < size.elections)),
                Cell(fine_percent(size.first_choice_won)),
            ],
        )
        for size in sizes
    ]
    return Table(place, ["Seats", "Elections", "Mean Gallagher index", "First choice won"], rows)
