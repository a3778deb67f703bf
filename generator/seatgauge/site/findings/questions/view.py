"""The page of questions. One that this build cannot answer is left out."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.questions.answer import Answer
from seatgauge.site.findings.questions.councils import furthest_councils
from seatgauge.site.findings.questions.order import ballot_order
from seatgauge.site.findings.questions.sizes import ward_sizes
from seatgauge.site.findings.questions.too_few import covered, too_few
from seatgauge.site.findings.questions.totals import seats_won
from seatgauge.site.findings.questions.transfers import next_party
from seatgauge.site.shared.directory import Directory
from seatgauge.wording import counted, listed

_QUESTIONS = ward_sizes, next_party, ballot_order, too_few, furthest_councils, seats_won


@dataclass(frozen=True)
class QuestionsView:
    coverage: str
    answers: Sequence[Answer]


def answers(directory: Directory) -> list[Answer]:
    return [answer for ask in _QUESTIONS if (answer := ask(directory))]


def questions_view(directory: Directory) -> QuestionsView:
    if not (elections := covered(directory).values()):
        return QuestionsView("", [])
    years = [str(year) for year in sorted({e.year for e in elections if e.year})]
    councils = counted(len({election.council_id for election in elections}), "Scottish council")
    return QuestionsView(
        f"These answers cover {counted(len(elections), 'ward election')} in {councils}, in "
        f"{listed(years)}, with the ballots as cast. By-elections are left out, and independents "
        "are never one party.",
        answers(directory),
    )
