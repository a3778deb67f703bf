"""An organisation's years, side by side."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.margins import ballots_enough
from seatgauge.site.shared.parts import Cell
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.text import number
from seatgauge.site.shared.wards import ENOUGH, WardTable, ward_table
from seatgauge.wording import alpha, counted


@dataclass(frozen=True)
class SideBySide:
    table: WardTable
    judged: bool  # whether any election has seats to share out
    closeness: bool
    not_known: str


def side_by_side(elections: Sequence[Election], directory: Directory) -> SideBySide:
    """Newest first, with the years of each post together, and the most often filled at the top."""
    newest = sorted(elections, key=lambda e: -(e.year or 0))
    posts = [post for post, _ in Counter(e.ward_name for e in newest).most_common()]
    shown = sorted(newest, key=lambda e: posts.index(e.ward_name))
    margins = [ballots_enough(e, directory) for e in shown]
    caption = "Year by year" if posts[1:] else f"{posts[0]}, year by year"
    table = ward_table(caption, shown, directory)
    rows = [
        replace(
            row,
            link=replace(row.link, text=e.label if posts[1:] else e.when),
            cells=[*standing(e), closeness(enough, e.voters)],
        )
        for row, e, enough in zip(table.rows, shown, margins, strict=True)
    ]
    heads = [*table.heads[:2], "α", "Best possible", ENOUGH]
    return SideBySide(
        table=replace(table, heads=heads, rows=rows),
        judged=any(e.gap is not None for e in shown),
        closeness=any(margins),
        not_known=not_known([e for e, enough in zip(shown, margins, strict=True) if not enough]),
    )


def standing(election: Election) -> tuple[Cell, Cell]:
    if election.gap is None:
        return Cell("one seat"), Cell()
    star = "★ " * (election.proven and not election.gap)
    best = Cell(alpha(election.lowest), "" if election.proven else "best found")
    return Cell(star + alpha(election.value)), best


def closeness(enough: int | None, voters: int) -> Cell:
    if not enough:
        return Cell("not known")
    return Cell(f"{counted(enough, 'ballot')} ", f"of {number(voters)}")


def not_known(elections: Sequence[Election]) -> str:
    if any(not election.rules for election in elections):
        return "We cannot say how close a count was unless its counting rules are given."
    return "Where we have no figure, the election’s page says why." if elections else ""
