"""What a slightly different turnout might have changed."""

from seatgauge.site.election.records import Resampling
from seatgauge.site.election.result.verdict import has_verdict
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.text import sentences

_FRAGILE = 0.2  # the share of draws that come out otherwise, above which the page says so


def fragility(election: Election, draws: Resampling | None) -> str:
    """One sentence, or none if both the winners and the verdict on them are firm."""
    if not draws:
        return ""
    winners = round(1 - draws.same_winners, 6) > _FRAGILE
    verdict = round(_verdict_changed(election, draws), 6) > _FRAGILE
    if not (winners or verdict):
        return ""
    best = "the most proportional winners"
    judged = f"made {'these' if election.value > election.lowest else 'others'} {best}"
    could = " or ".join(filter(None, ("elected someone else" * winners, judged * verdict)))
    return (
        f"A slightly different turnout could well have {could}, though the ballots are a full "
        "count, not a poll, so this casts no doubt on the result."
    )


def figures(election: Election, draws: Resampling | None) -> str:
    if not draws:
        return ""
    optimal = draws.winners_optimal if has_verdict(election) else None
    return sentences(
        f"To imitate a slightly different turnout, we redrew the ballots at random {draws.draws} "
        f"times. The count elected the same winners in {_times(draws.same_winners, draws)}.",
        ""
        if optimal is None
        else f"Those winners were the most proportional, by PSC, in {_times(optimal, draws)}.",
    )


def _verdict_changed(election: Election, draws: Resampling) -> float:
    if draws.winners_optimal is None or not has_verdict(election):
        return 0
    return draws.winners_optimal if election.value > election.lowest else 1 - draws.winners_optimal


def _times(share: float, draws: Resampling) -> str:
    count = round(share * draws.draws)
    return {0: "none", draws.draws: "all of them"}.get(count, str(count))
