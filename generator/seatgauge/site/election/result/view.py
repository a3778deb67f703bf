"""The winners, the verdict and its gauge, and where the winners come from."""

import math
from dataclasses import dataclass

from seatgauge.site.election.result.verdict import verdict
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.roster import People, Roster
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import alpha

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
class ResultView:
    heading: str
    winners: People
    verdict: str
    gauge: Gauge
    explanation: str
    provenance: str
    notes: str


def result_view(rows: ElectionRows, context: Context) -> ResultView:
    election, collection, roster = rows.election, rows.collection, rows.roster
    official = election.declared or collection.official_rule
    return ResultView(
        heading="Who was elected" if official else "Who wins an STV count",
        winners=roster.of(election.committee),
        verdict=verdict(election, roster, rows.witness, context.scope),
        gauge=gauge(election),
        explanation=explanation(election),
        provenance=sentences(
            provenance(election, collection, roster), reassurance(election, collection)
        ),
        notes=sentences(election.notes, collection.caveats if election.rule == "declared" else ""),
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
    whole = "all the voters, as there is only one seat"
    if election.seats > 1:
        share = number(math.ceil(election.voters / election.seats))
        whole = (
            f"the support that would guarantee that seat: {share} voters a seat, which is the "
            "ballots divided by the seats (the count’s own quota is lower)"
        )
    best = "best possible" if election.proven else "best that we found"
    return (
        "Of all groups who put the same candidates first, take the one with the best claim to "
        f"another seat. α is its size as a share of {whole}. Lower is more proportional. "
        f"This result has α = {alpha(election.value)}; the {best} is {alpha(election.lowest)}."
    )


def provenance(election: Election, collection: Collection, roster: Roster) -> str:
    if election.rule == "declared":
        same = election.recount_matches
        ours = "the same people" if same else "a different committee, as different rules can"
        return (
            "These are the declared winners, counted under local rules. "
            f"Our count by the Scottish rules elects {ours}."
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
        "The winners come from our own count, by the rule called Scottish STV. "
        "The election itself may have used another."
    )


def reassurance(election: Election, collection: Collection) -> str:
    if election.value <= election.lowest or collection.synthetic:
        return ""
    return (
        "No counting rule always finds the lowest α: "
        "this describes the result, and does not question it."
    )
