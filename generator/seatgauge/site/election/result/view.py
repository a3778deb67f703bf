"""The winners, the verdict and its gauge, and where the winners come from."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.naming import in_place_of
from seatgauge.site.election.result import verdict
from seatgauge.site.election.result.opinions import Opinions, against, against_all, nearest_best
from seatgauge.site.election.result.ties import ties
from seatgauge.site.election.results import results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import COUNT_RULE, Context
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import sentences
from seatgauge.wording import alpha, counted, percent

_WITH_A_LINE = ("nsw", "senate")  # the collections whose ballot papers may have one
_STAGES = {
    "exact": "Its stage totals match the published ones exactly.",
    "rounded": "Its stage totals match the published ones to within one vote.",
    "differs": "Some stage totals differ from the volunteers’ transcription of the declaration; "
    "the winners do not.",
}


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
    heading: str
    winners: Sequence[Winner]
    provenance: str
    evidence: Sequence[str]
    gauge: Gauge | None
    explanation: str
    above_the_line: str
    notes: str
    caveats: str


def result_view(rows: ElectionRows, context: Context) -> ResultView:
    election, collection, roster = rows.election, rows.collection, rows.roster
    official = election.declared or collection.official_rule
    cast = results(rows, context)
    judged = verdict.has_verdict(election)
    opinions, evidence = Opinions(), [verdict.no_verdict(election)]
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
    return ResultView(
        headline=verdict.headline(election, opinions),
        qualifier="" if official else "On our own count of the ballots, not an official result.",
        heading="Who was elected" if official else "Who wins our count",
        winners=[
            Winner(one.name, one.colour, rows.naming.slate(one) or one.party)
            for one in roster.of(election.committee)
        ],
        provenance=provenance(election, collection, roster, cast.outcomes[COUNT_RULE].committee),
        evidence=[paragraph for paragraph in evidence if paragraph],
        gauge=gauge(election) if judged else None,
        explanation=explanation(election),
        above_the_line=above_the_line(election, rows.particulars.above_the_line_ballots),
        notes=election.notes or "",
        caveats="" if collection.official_rule or election.confirmed else collection.caveats,
    )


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
        return f"{unknown} {why}" if election.collection in _WITH_A_LINE else ""
    if not ballots:
        return "No ballots were cast above the line: every voter ranked candidates, not groups."
    return (
        f"{counted(ballots, 'ballot')} ({percent(ballots / election.voters)}) "
        f"{'were' if ballots > 1 else 'was'} cast above the line, for groups and not "
        f"candidates. {why}"
    )


def provenance(election: Election, collection: Collection, roster: Roster, recount: str) -> str:
    """`recount` is who wins our Scottish count."""
    if election.rule == "declared":
        ours = "the same people"
        if recount != election.committee:
            change = in_place_of(roster, election.committee, recount, short=True)
            ours = f"{change}, as different rules can"
        return (
            "These are the declared winners, counted under local rules, and it is they whom we "
            f"score. For comparison, our count by the Scottish rules elects {ours}."
        )
    if election.recount_matches:
        stages = _STAGES.get(election.published_stages or "")
        return sentences("✓ Our recount of the ballots elects the declared winners.", stages)
    if election.declared:
        return (
            "Our recount of the ballot file differs from the transcribed result, which names "
            f"{roster.short(election.declared)}. One of the two sources may be incomplete."
        )
    if collection.synthetic:
        return "The winners are those of an STV count by the Scottish rules."
    if collection.official_rule:
        return (
            "The winners come from our recount of the ballots; "
            "our sources hold no declared result to compare it with."
        )
    return (
        "Our source declares no winners, so these come from our own count, by the rule called "
        "Scottish STV. The election itself may have used another."
    )


def reassurance(election: Election, collection: Collection) -> str:
    if election.value <= election.lowest or collection.synthetic:
        return ""
    return (
        "No counting rule always finds the most proportional winners: "
        "this describes the result, and does not question it."
    )
