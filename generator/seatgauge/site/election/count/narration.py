"""Each step of the count, in words. All that is said comes from the transcript."""

import math
from collections.abc import Sequence

from seatgauge.site.election.count.steps import Step
from seatgauge.site.election.records import Action
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import number, rounded, sentences, votes_text
from seatgauge.wording import in_words, listed, percent, spelt, tie

_NAMED = 3
_RECEIVERS = 2
_NOTICED = 0.1  # votes that rounding takes or adds in one step
_BELOW_THE_QUOTA = {
    "last_two": ", as the higher of the last two",
    "uncatchable": ", since nobody else can now catch up",
    "active_vote": ", since too few votes are still in play for enough others to match theirs",
}


def narrate(step: Step, roster: Roster, quota: float, *, final: bool) -> str:
    moving = [one for one in step.actions if one.candidate in step.sources]
    moving = [one for one in moving if one.action != "elected"]
    after = [one for one in step.actions if one not in moving]
    return sentences(
        _opening(step, roster),
        _ties(moving, roster),
        _movement(step, roster),
        _new_quota(step),
        _waiting(step, roster, quota),
        _on_the_quota(step, roster, quota),
        _excluded([one for one in after if one.action == "excluded"], step, roster, moved=False),
        _below_the_quota(step, roster),
        _ties(after, roster),
        "That completes the count." if final else "",
    )


def action(step: Step, roster: Roster) -> str:
    """A column's heading."""
    out, over = (_names(step.did(kind), roster) for kind in ("exclusion", "surplus"))
    what = "First preferences"
    if step.adjusts:
        what = "Winners’ shares adjusted"
    elif over and step.stages[1:]:
        what = "Small transfers"
    elif over:
        what = f"{len(over)} surpluses" if over[1:] else f"Surplus of {over[0]}"
    elif out and not any(one.candidate in step.sources for one in step.did("excluded")):
        what = f"More from {len(out) if out[1:] else out[0]}"
    elif out:
        what = f"{len(out) if out[1:] else out[0]} excluded"
    tie = any(one.tie_settled_by == "list_order" for one in step.actions)
    return f"{what} (a tie, settled by list order)" if tie else what


def _opening(step: Step, roster: Roster) -> str:
    if not step.before:
        most = roster.by_votes[0].first_preferences
        leaders = [person.short for person in roster.by_votes if person.first_preferences == most]
        lead = f"{_few(leaders)} {'lead' if leaders[1:] else 'leads'} with {number(most)}"
        return f"First preferences are counted. {lead}."
    if step.adjusts:
        return _kept(step, roster)
    excluded = [one for one in step.did("excluded") if one.candidate in step.sources]
    if not step.stages[1:]:
        why = _excluded(excluded, step, roster, moved=True)
        return sentences(why, _batch(step, roster), _surpluses(step, roster))
    out, over = _names(excluded, roster), _names(step.did("surplus"), roster)
    rest = [name for name in _names(step.did("exclusion"), roster) if name not in out]
    return sentences(
        f"More of {rest[0]}’s papers move." if rest else "",
        f"{_few(out)} {'are excluded in turn' if out[1:] else 'is excluded'}." if out else "",
        f"Small surpluses pass on from {_few(over)}." if over else "",
    )


def _excluded(decisions: Sequence[Action], step: Step, roster: Roster, *, moved: bool) -> str:
    said = []
    totals = (step.before if moved and step.before else step.last).standings
    for ground in dict.fromkeys(one.ground for one in decisions):
        own = [one for one in decisions if one.ground == ground]
        names, held = _names(own, roster), _votes(totals[own[0].candidate or 0].votes)
        if ground == "write_in":
            said.append("Undeclared write-ins cannot win, and are excluded.")
        elif ground == "too_few_ballots":
            verb = "are" if names[1:] else "is"
            said.append(f"{_few(names)} {verb} on too few ballots to win, and {verb} excluded.")
        elif ground == "hopeless" and names[1:]:
            said.append(f"{_few(names)} could not catch the next candidate, and are excluded.")
        elif ground == "hopeless":
            said.append(f"{names[0]}, with {held}, cannot catch up, and is excluded.")
        elif ground == "lowest" and not names[1:]:
            place = "joint last" if own[0].tied else "last"
            said.append(f"{names[0]} is {place}, with {held}, and is excluded.")
        else:
            said.append(f"{_few(names)} {'are' if names[1:] else 'is'} excluded.")
    return sentences(*said, "Their papers need not move." if said and not moved else "")


def _batch(step: Step, roster: Roster) -> str:
    """Where excluded candidates' papers move one value at a time."""
    value, left = step.last.transfers[0].only_value, [step.last.standings[c] for c in step.sources]
    if value is None or all(one.new and not one.votes for one in left):
        return ""
    worth = "at full value" if value == 1 else f"worth {value:.3g} each"
    if left[0].new:
        return f"The papers {worth} move first."
    whose = "Their" if left[1:] else f"{roster.by_number[step.sources[0]].short}’s"
    return f"{whose} papers {worth} move next."


def _kept(step: Step, roster: Roster) -> str:
    keeps = {one.candidate or 0: one.keep or 0 for one in step.did("surplus")}
    first, *rest = [(roster.by_number[one].short, percent(keep)) for one, keep in keeps.items()]
    if rest[_NAMED:]:
        return "Each winner keeps only the share of each vote that they need. The rest passes on."
    others = [f"{name} {share}" for name, share in rest]
    needs = listed([f"{first[0]} needs only {first[1]} of each vote", *others])
    return f"{needs}. The rest passes on."


def _surpluses(step: Step, roster: Roster) -> str:
    if not (moving := step.did("surplus")):
        return ""
    names = _names(moving, roster)
    sizes = [-step.last.standings[source].change for source in step.sources]
    if names[1:]:
        both = listed([f"{name} ({amount(n)})" for name, n in zip(names, sizes, strict=True)])
        return f"The surpluses of {both} pass to next preferences together."
    over = f"{names[0]} has {_votes(sizes[0])} more than the quota"
    if moving[0].revaluing == "sampled" and moving[0].numerator != moving[0].denominator:
        return f"{over}, so that many papers are drawn at random to pass on."
    batch = moving[0].only_stage or 1
    whence = f", on the papers received at stage {batch}" if batch > 1 else ""
    return f"{over}, which {'passes' if sizes[0] == 1 else 'pass'} to next preferences{whence}."


def _ties(actions: Sequence[Action], roster: Roster) -> str:
    """Of the many that a run of stages may have, only how many."""
    ties = {one.tied: one.tie_settled_by for one in actions if one.tied and one.tie_settled_by}
    if len(ties) > _NAMED:
        ours = sum(how in ("list_order", "random") for how in ties.values())
        lots = f", {in_words(ours)} of them by us where the rules would draw lots" * bool(ours)
        return f"{in_words(len(ties)).capitalize()} ties were settled{lots}."
    return sentences(*(tie([p.short for p in roster.of(who)], how) for who, how in ties.items()))


def _movement(step: Step, roster: Roster) -> str:
    if not step.before:
        return ""
    earlier = step.before.standings
    gains = [(one.votes - earlier[key].votes, key) for key, one in step.last.standings.items()]
    gains = [(round(gain, 5), key) for gain, key in gains if gain > 0]
    most = sorted(gains, key=lambda gain: -gain[0])[:_RECEIVERS]
    said = [f"{roster.by_number[key].short} gains {amount(gain)}" for gain, key in most]
    if rest := math.fsum(gain for gain, key in gains if (gain, key) not in most):
        said.append(f"others {amount(rest)}")
    lost = step.last.non_transferable - step.before.non_transferable
    nowhere = f"No next preference is left for {amount(lost)}." if lost >= 0.005 else ""
    cut = round(step.last.rounding_loss - step.before.rounding_loss, 5)
    rounding = f"Rounding {'takes' if cut > 0 else 'adds'} {_votes(abs(cut))}."
    return sentences(f"{listed(said)}." if said else "", nowhere, rounding * (abs(cut) >= _NOTICED))


def _new_quota(step: Step) -> str:
    if not step.before or rounded(step.before.quota, 2) <= rounded(step.last.quota, 2):
        return ""
    return f"So the quota falls to {amount(step.last.quota)}."


def _waiting(step: Step, roster: Roster, quota: float) -> str:
    names = [
        roster.by_number[key].short
        for key, one in step.last.standings.items()
        if one.status == "continuing" and _before(step, key) < quota <= one.votes
    ]
    reach = "reach the quota, but are" if names[1:] else "reaches the quota, but is"
    return f"{listed(names)} {reach} not elected yet under these rules." if names else ""


def _on_the_quota(step: Step, roster: Roster, quota: float) -> str:
    elected = [one for one in step.did("elected") if one.ground == "quota"]
    if not (names := _names(elected, roster)):
        return ""
    verbs = "reach the quota and are" if names[1:] else "reaches the quota and is"
    if any(_before(step, one.candidate or 0) >= quota for one in elected):
        verbs = "have the quota and are now" if names[1:] else "has the quota and is now"
    return f"{listed(names)} {verbs} elected."


def _below_the_quota(step: Step, roster: Roster) -> str:
    said = []
    for ground in dict.fromkeys(one.ground for one in step.did("elected") if one.ground != "quota"):
        names = _names([one for one in step.did("elected") if one.ground == ground], roster)
        why = _BELOW_THE_QUOTA.get(ground or "", "")
        if ground == "remaining":
            why = f", with only {in_words(len(names))} left for {spelt(len(names), 'seat')}"
        said.append(f"{listed(names)} {'are' if names[1:] else 'is'} elected below the quota{why}.")
    return sentences(*said)


def _before(step: Step, candidate: int) -> float:
    return step.before.standings[candidate].votes if step.before else 0


def _names(actions: Sequence[Action], roster: Roster) -> list[str]:
    return list(dict.fromkeys(roster.by_number[one.candidate or 0].short for one in actions))


def _few(names: Sequence[str]) -> str:
    return (
        listed(names) if len(names) <= _NAMED else f"{in_words(len(names)).capitalize()} candidates"
    )


def amount(votes: float) -> str:
    text = votes_text(votes, 2).removesuffix(".00")
    return "under 0.01" if votes and text == "0" else text


def _votes(votes: float) -> str:
    return "1 vote" if votes == 1 else f"{amount(votes)} votes"
