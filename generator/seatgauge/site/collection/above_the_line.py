"""How many Australian ballots rank groups instead of candidates, year by year."""

from collections.abc import Sequence

from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.text import number
from seatgauge.wording import percent


def above_the_line(elections: Sequence[Election]) -> Table | None:
    if not any(election.above_the_line_ballots for election in elections):
        return None
    years = sorted({election.year for election in elections if election.year}, reverse=True)
    rows = [Row(str(year), _cells([e for e in elections if e.year == year])) for year in years]
    heads = ["Year", "Elections", "Ballots", "Above the line"]
    return Table("Ballots cast above the line", heads, rows)


def _cells(elections: Sequence[Election]) -> list[Cell]:
    """A share of only some elections would pass for the year's."""
    ballots = sum(election.voters for election in elections)
    above = [election.above_the_line_ballots for election in elections]
    share = "not known" if None in above else percent(sum(filter(None, above)) / ballots)
    return [Cell(number(len(elections))), Cell(number(ballots)), Cell(share)]
