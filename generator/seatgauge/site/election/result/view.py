"""The winners, the verdict and its gauge, and where the winners come from."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import facts_of
from seatgauge.site.election.naming import in_place_of
from seatgauge.site.election.result import verdict
from seatgauge.site.election.result.brief import brief
from seatgauge.site.election.result.opinions import Opinions, against, against_all, nearest_best
from seatgauge.site.election.result.provenance import (
    own_provenance,
    provenance,
    stand_in_provenance,
)
from seatgauge.site.election.result.ties import ties
from seatgauge.site.election.results import results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import SCOTTISH, STUDY_RULE, Context
from seatgauge.site.shared.records import Collection, Election
from seatgauge.wording import alpha, counted, cut_at_ties, percent


@dataclass(frozen=True)
class Gauge:
    """Each place is a share of the track."""

    value_at: float
    best_at: float
    one_at: float
    value: str
    best: str
    end: str


@dataclass(frozen=True)
class Winner:
    name: str
    colour: str
    party: str | None  # or, where none is named, the group on the ballot paper


@dataclass(frozen=True)
class ResultView:
    headline: str
    qualifier: str
    cut_at_ties: str  # which ends by asking for an option
    heading: str
    winners: Sequence[Winner]
    brief: str
    evidence: Sequence[str]  # This and all that follows the gauge are folded.
    gauge: Gauge | None
    explanation: str
    sources: Sequence[str]


def result_view(rows: ElectionRows, context: Context) -> ResultView:
    election, collection, roster = rows.election, rows.collection, rows.roster
    official = election.declared or collection.official_rule
    cast = results(rows, context)
    judged = verdict.has_verdict(election)
    opinions, evidence, other = Opinions(), [], None
    if judged:
        if election.value > election.lowest:
            other = nearest_best(rows, cast)
            opinions = against(rows, context, other)
            change = in_place_of(roster, election.committee, other)
            comparison = verdict.alternative(election, change, opinions)
        else:
            opinions = against_all(rows, context, cast)
            comparison = verdict.no_alternative(election, opinions)
        evidence = [
            verdict.claim(election, rows.naming, rows.witness),
            comparison,
            verdict.equals(election, ties(rows)),
            reassurance(election, collection),
        ]
    sources = (
        _provenance(rows, context, cast.outcomes[STUDY_RULE].committee),
        above_the_line(election, rows.particulars.above_the_line_ballots),
        election.notes,
        "" if collection.official_rule or election.confirmed else collection.caveats,
    )
    return ResultView(
        headline=verdict.headline(election, opinions),
        qualifier=qualifier(election, official=bool(official)),
        cut_at_ties=cut_at_ties(
            election.cut_at_tie_ballots,
            election.voters + election.blank_ballots,
            by_rules=bool(election.rules),
        ),
        heading="Who was elected" if official else "Who wins our count",
        winners=[
            Winner(one.name, one.colour, rows.naming.slate(one) or one.party)
            for one in roster.of(election.committee)
        ],
        brief=brief(election, rows.naming, rows.witness, other)
        if judged
        else verdict.no_verdict(election),
        evidence=list(filter(None, evidence)),
        gauge=gauge(election) if judged else None,
        explanation=explanation(election),
        sources=list(filter(None, sources)),
    )


def qualifier(election: Election, *, official: bool) -> str:
    """What a reader must know before the winners."""
    if not official and election.tied_ballots:
        return "On our own count by Scottish STV, not an official result."
    if not official:
        return "On our own count of the ballots, not an official result."
    if election.declared not in (None, election.committee):
        return "On our recount, whose winners are not all those of the transcribed result."
    return ""


def gauge(election: Election) -> Gauge:
    top = max(1, election.value)
    return Gauge(
        value_at=round(election.value / top, 3),
        best_at=round(election.lowest / top, 3),
        one_at=round(1 / top, 3),
        value=f"This result: α = {alpha(election.value)}",
        best=f"Best {'possible' if election.proven else 'found'}: {alpha(election.lowest)}",
        end="1: a seat is owed" if top == 1 else "Past 1, a seat is owed",
    )


def explanation(election: Election) -> str:
    best = "best possible" if election.proven else "best that we found"
    return (
        "The best claim, as a fraction, is α (alpha) on our main measure, PSC. "
        f"This result has α = {alpha(election.value)}; the {best} is {alpha(election.lowest)}."
    )


def above_the_line(election: Election, ballots: int | None) -> str:
    why = (
        "Such a ballot follows a group’s own list, so it is a solid coalition by construction: "
        "voters may look more united than if each had ranked the candidates."
    )
    if ballots is None:
        unknown = "The source does not say how many ballots were cast above the line, for a group."
        return f"{unknown} {why}" if facts_of(election.collection).above_the_line else ""
    if not ballots:
        return "No ballots were cast above the line: every voter ranked candidates, not groups."
    return (
        f"{counted(ballots, 'ballot')} ({percent(ballots / election.voters)}) "
        f"{'were' if ballots > 1 else 'was'} cast above the line, for groups and not "
        f"candidates. {why}"
    )


def _provenance(rows: ElectionRows, context: Context, scottish: str) -> str:
    election, roster = rows.election, rows.roster
    elected = sorted(action.candidate or 0 for action in rows.actions if action.action == "elected")
    own = " ".join(map(str, elected))
    if election.tied_ballots:
        rules = "the Scottish rules, with each tie standing for all its orders in equal shares"
        return stand_in_provenance(election, roster, scottish, rules)
    if election.stand_in:
        return stand_in_provenance(election, roster, own, context.counts[election.stand_in].name)
    if election.rules == SCOTTISH and election.rule == STUDY_RULE:
        return provenance(election, rows.collection, roster)
    other = election.committee if election.rules == SCOTTISH else scottish
    return own_provenance(election, roster, own, other, bool(rows.luck))


def reassurance(election: Election, collection: Collection) -> str:
    if election.value <= election.lowest or collection.synthetic:
        return ""
    return (
        "No counting rule always finds the most proportional winners: "
        "this describes the result, and does not question it."
    )
