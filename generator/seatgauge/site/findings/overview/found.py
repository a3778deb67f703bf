"""What was found, in all and by year."""

from collections.abc import Sequence

from seatgauge.site.findings.groups import Group
from seatgauge.site.findings.records import Breakdown
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.text import number
from seatgauge.wording import counted, percent

_FEW = 10  # With fewer elections than this, a percentage says more than is known.


def lead(own: Group) -> str:
    stv, crude = (own.score(rule).optimal for rule in (STUDY_RULE, "sntv"))
    return (
        f"In {_so_many(stv, own)} of {counted(own.elections, 'election')}, the single transferable "
        "vote (STV) chose winners as proportional as the ballots allowed, by our main measure. "
        "Simply electing those with the most first preferences (SNTV) would have done so in "
        f"{_so_many(crude, own)}."
    )


def points(own: Group) -> list[str]:
    stv, majoritarian = own.score(STUDY_RULE), own.score("seq_rcv")
    free = own.elections - own.counts.psc_rules_out
    passed = f"failed it in {number(stv.failures)}" if stv.failures else "passed it every time"
    return [
        f"The textbook test of proportionality, PSC, would have passed any winners at all in "
        f"{_so_many(free, own)} of them. STV {passed}.",
        f"A winner-takes-all count (Sequential RCV) would have elected someone else in "
        f"{_so_many(own.elections - majoritarian.same_winners, own)}, and been as proportional as "
        f"possible in {_so_many(majoritarian.optimal, own)}.",
    ]


def _so_many(count: int, own: Group) -> str:
    if not count:
        return "none"
    return number(count) if own.elections < _FEW else own.share(count)


def trend(years: Sequence[Breakdown]) -> str:
    """Only years with enough elections are compared."""
    full = sorted((y for y in years if y.elections >= 10 * _FEW), key=_share)
    if len(full) < 2:
        return ""
    low, high = (f"{percent(_share(year))} in {year.group}" for year in (full[0], full[-1]))
    return (
        f"In the years with at least {10 * _FEW} elections, STV’s share of best possible results "
        f"runs from {low} to {high}."
    )


def _share(year: Breakdown) -> float:
    return year.optimal / year.elections


def by_year(years: Sequence[Breakdown]) -> Table:
    def cell(count: int, elections: int) -> Cell:
        if elections < _FEW:
            return Cell(f"{count} of {elections}")
        return Cell(percent(count / elections), number(count))

    rows = [
        Row(
            year.group,
            [
                Cell(number(year.elections)),
                *(
                    cell(n, year.elections)
                    for n in (year.optimal, year.sntv_optimal, year.all_satisfy)
                ),
            ],
        )
        for year in years
    ]
    heads = "Year", "Elections", "STV best possible", "SNTV best possible", "Any winners pass"
    return Table("Each year’s elections, by PSC", heads, rows)
