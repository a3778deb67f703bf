"""An election with equal rankings has no count to show, but it has first preferences."""

from dataclasses import dataclass

from seatgauge.site.election.count.view import irregular, passed_over
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.parts import Row, Table, plain_cells
from seatgauge.site.shared.text import fine_percent, number, sentences
from seatgauge.wording import counted


@dataclass(frozen=True)
class EqualsView:
    line: str  # for the top of the page
    table: Table
    footnote: str


def equals_view(rows: ElectionRows) -> EqualsView:
    election, people = rows.election, rows.roster.by_votes
    places = 2 if any(person.first_preferences % 1 for person in people) else 0
    firsts = [
        Row(
            person.name_and_party,
            plain_cells(
                number(person.first_preferences, places),
                fine_percent(person.first_preferences / election.voters),
            ),
        )
        for person in people
    ]
    return EqualsView(
        line=f"Equal rankings, on {counted(election.tied_ballots, 'ballot')}, are measured as "
        "marked, so this page has no stages, margins, redraws or completed ballots.",
        table=Table(
            "A ballot with several first preferences shares its vote equally among them",
            ["Candidate", "Votes", "Share"],
            firsts,
        ),
        footnote=sentences(
            "Elsewhere, a candidate’s solid coalition is only those who put them first alone.",
            passed_over(election, rows.roster),
            irregular(election),
        ),
    )
