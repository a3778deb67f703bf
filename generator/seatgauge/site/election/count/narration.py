"""Each step of the count, in words."""

import math
from collections.abc import Sequence

from seatgauge.site.election.count.steps import Step
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import in_words, listed, spelt

_NAMED = 3
_RECEIVERS = 2


def narrate(step: Step, roster: Roster, quota: int, *, final: bool) -> str:
    tie = any(stage.transfer.tie_broken for stage in step.stages)
    return sentences(
        _opening(step, roster),
        "A tie was settled by list order, where the law would draw lots." if tie else "",
        _movement(step, roster),
        _elected(step, roster, quota),
        "That completes the count." if final else "",
    )


def action(step: Step, roster: Roster) -> str:
    """A column's heading."""
    transfer = step.last.transfer
    what = "First preferences"
    if step.stages[1:]:
        what = "Small transfers" if _sources(step, "surplus") else f"{len(step.stages)} excluded"
    elif transfer.from_candidate:
        name = roster.by_number[transfer.from_candidate].short
        what = f"Surplus of {name}" if transfer.action == "surplus" else f"{name} excluded"
    tie = any(stage.transfer.tie_broken for stage in step.stages)
    return f"{what} (a tie, settled by list order)" if tie else what


def _opening(step: Step, roster: Roster) -> str:
    if not step.before:
        most = roster.by_votes[0].first_preferences
        leaders = [person.short for person in roster.by_votes if person.first_preferences == most]
        lead = f"{_few(leaders)} {'lead' if leaders[1:] else 'leads'} with {number(most)}"
        return f"First preferences are counted. {lead}."
    out, over = (
        [roster.by_number[source].short for source in _sources(step, kind)]
        for kind in ("exclusion", "surplus")
    )
    if step.stages[1:]:
        excluded = f"{_few(out)} {'are excluded in turn' if out[1:] else 'is excluded'}."
        passed = f"Small surpluses pass on from {_few(over)}."
        return sentences(excluded if out else "", passed if over else "")
    source = step.last.transfer.from_candidate or 0
    if out:
        held = _votes(step.before.standings[source].votes)
        return f"{out[0]} is last, with {held}, and is excluded."
    surplus = _votes(-step.last.standings[source].change)
    return f"{over[0]} has {surplus} more than the quota, which pass to next preferences."


def _movement(step: Step, roster: Roster) -> str:
    if not step.before:
        return ""
    earlier = step.before.standings
    gains = [(one.votes - earlier[key].votes, key) for key, one in step.last.standings.items()]
    most = [gain for gain in sorted(gains, key=lambda gain: -gain[0])[:_RECEIVERS] if gain[0] > 0]
    said = [f"{roster.by_number[key].short} gains {_amount(gain)}" for gain, key in most]
    if sum(gain > 0 for gain, _ in gains) > len(most):
        rest = math.fsum(gain for gain, key in gains if gain > 0 and (gain, key) not in most)
        said.append(f"others {_amount(rest)}")
    lost = step.last.transfer.non_transferable - step.before.transfer.non_transferable
    nowhere = f"No next preference is left for {_amount(lost)}." if lost > 0 else ""
    return sentences(f"{listed(said)}." if said else "", nowhere)


def _elected(step: Step, roster: Roster, quota: int) -> str:
    reached: list[str] = []
    outlasted: list[str] = []
    for person in roster.by_votes:
        one = step.last.standings[person.candidate]
        if one.new and one.status == "elected":
            (reached if one.votes >= quota else outlasted).append(person.short)
    verbs = "reach the quota and are" if reached[1:] else "reaches the quota and is"
    left = f"{'are' if outlasted[1:] else 'is'} elected below the quota"
    why = f"{in_words(len(outlasted))} left for {spelt(len(outlasted), 'seat')}"
    return sentences(
        f"{listed(reached)} {verbs} elected." if reached else "",
        f"{listed(outlasted)} {left}, with only {why}." if outlasted else "",
    )


def _sources(step: Step, kind: str) -> list[int]:
    transfers = (stage.transfer for stage in step.stages)
    return [one.from_candidate for one in transfers if one.from_candidate and one.action == kind]


def _few(names: Sequence[str]) -> str:
    return (
        listed(names) if len(names) <= _NAMED else f"{in_words(len(names)).capitalize()} candidates"
    )


def _amount(votes: float) -> str:
    if 0 < votes < 0.005:
        return "under 0.01"
    return number(votes, 2).removesuffix(".00")


def _votes(votes: float) -> str:
    return "1 vote" if votes == 1 else f"{_amount(votes)} votes"
