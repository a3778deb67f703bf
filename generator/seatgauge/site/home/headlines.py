"""Three findings, each as one figure."""

from dataclasses import dataclass

from seatgauge.site.findings.records import Axioms, Optimality, RulePair
from seatgauge.site.shared.context import STUDY_RULE, Scope
from seatgauge.site.shared.directory import Directory
from seatgauge.wording import counted, percent


@dataclass(frozen=True)
class Headline:
    address: str
    share: float
    text: str


def headlines(directory: Directory) -> list[Headline]:
    stv = directory.one(Optimality, ballots="cast", measure="psc", rule=STUDY_RULE)
    sntv = directory.one(Optimality, ballots="cast", measure="psc", rule="sntv")
    axiom = directory.one(Axioms, ballots="cast", measure="psc")
    pair = directory.one(RulePair, ballots="cast", rule=STUDY_RULE, other_rule="seq_rcv")
    return [
        Headline(
            "findings/optimality/",
            stv.optimal / stv.elections,
            "of the time, the single transferable vote (STV) picks the most proportional winners, "
            f"by our main measure. Simply electing those with most first preferences (SNTV) "
            f"does so {percent(sntv.optimal / sntv.elections)} of the time.",
        ),
        Headline(
            "findings/axioms/",
            1 - axiom.below_100 / axiom.elections,
            "of the time, the textbook test of proportionality is so weak that any winners would "
            "pass.",
        ),
        Headline(
            "findings/rules/",
            pair.disagree / pair.elections,
            "of the time, a winner-takes-all count of the same ballots would elect someone else.",
        ),
    ]


def basis(scope: Scope) -> str:
    over = f"Across {counted(scope.elections, scope.noun)}"
    if not scope.study:
        return f"{over}."
    part = "" if scope.whole_study else ": only part of the study"
    return f"{over} with more than one seat{part}."
