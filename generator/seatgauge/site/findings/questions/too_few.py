"""Did a party stand too few?"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.bundle.added import unfinished_years
from seatgauge.site.findings.questions.answer import FIRST_YEAR, SCOTLAND, Answer, Bar, bars
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Cell, Row, Table, plain_cells
from seatgauge.site.shared.records import Election, Record
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted, in_words, spelt

_SELDOM = 0.05  # cases to an election


@dataclass(frozen=True)
class Shortfall(Record):
    TABLE = "findings_too_few"
    election_id: str
    party: str
    candidates: int
    votes_in_quotas: float


def covered(directory: Directory) -> dict[str, Election]:
    """The regular Scottish elections that the questions are asked of."""
    coming = unfinished_years(directory.tables)
    return {
        election.election_id: election
        for election in directory.elections_of(SCOTLAND)
        if not election.by_election and (election.year or 0) >= FIRST_YEAR
        if election.year not in coming
    }


def too_few(directory: Directory) -> Answer | None:
    if not (elections := covered(directory)):
        return None
    found = [row for row in directory.rows(Shortfall) if row.election_id in elections]
    cases = [
        (row, elections[row.election_id]) for row in sorted(found, key=lambda r: -r.votes_in_quotas)
    ]
    shown, rows = [], []
    for row, election in cases:
        colour, quotas = directory.colour(SCOTLAND, row.party), number(row.votes_in_quotas, 2)
        shown.append(Bar(election.label, row.votes_in_quotas, quotas, colour))
        figures = plain_cells(quotas, str(row.candidates))
        cells = [Cell(row.party, style="text"), *figures]
        rows.append(Row(election.full_label, cells, row.election_id))
    heads = "Ward", "Party", "Quotas", "Candidates"
    alone = all(row.candidates == 1 for row in found)
    caption = "The party’s first preferences, in quotas." + " Each stood one candidate." * alone
    return Answer(
        "too-few",
        "Did a party stand too few?",
        answer([(row.party, election.year) for row, election in cases], len(elections)),
        "A quota is the number of votes that makes sure of a seat.",
        bars(caption, shown, (2, "Enough for two seats") if alone else (0, "")) if cases else None,
        "This is no count of seats lost. Some of these votes were for the person, and might not "
        "have passed to a running mate; and a party can win a further seat with less than a "
        "further quota.",
        Shortfall.TABLE,
        table=Table("More whole quotas than candidates", heads, rows, ["Party"]) if cases else None,
    )


def answer(cases: Sequence[tuple[str, int | None]], elections: int) -> str:
    """A case is its party and its year."""
    what = "more whole quotas of first preferences than candidates"
    if not cases:
        return f"Not plainly. In {counted(elections, 'election')}, no party had {what}."
    [((party, year), most)] = Counter(cases).most_common(1)
    return sentences(
        "Seldom by a whole quota." if len(cases) < _SELDOM * elections else "Yes.",
        f"In {spelt(len(cases), 'case')}, out of {counted(elections, 'election')}, a party had "
        f"{what}.",
        f"{in_words(most).capitalize()} concern {party} candidates in {year}."
        if 1 < most > len(cases) / 2
        else "",
    )
