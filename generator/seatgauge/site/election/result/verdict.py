"""An election's verdict: a plain headline, then the evidence for it."""

import math
from collections.abc import Sequence

from seatgauge.site.election.naming import Naming
from seatgauge.site.election.result.opinions import Opinions
from seatgauge.site.election.result.ties import Ties
from seatgauge.site.shared.records import Election, Witness
from seatgauge.site.shared.text import sentences
from seatgauge.wording import alpha, counted, in_words, listed, percent, spelt

_ALMOST, _A_LITTLE = 0.02, 0.1  # gaps in α
SERIOUS = 0.25  # the α from which a claim is worth the name
_MANY = 5  # other sets of winners


def has_verdict(election: Election) -> bool:
    return election.seats > 1 and election.committees != 1


def headline(election: Election, opinions: Opinions) -> str:
    gap = election.value - election.lowest
    if election.committees == 1:
        return "Every candidate won a seat"
    if election.seats == 1:
        return "One seat, so nothing to share out"
    if election.value >= 1:
        return "A large group of voters is short of a seat"
    if gap <= 0 and not election.proven:
        return "The most proportional result that we found"
    if gap <= 0:
        most_differ = len(opinions.other) > len(opinions.level) + len(opinions.unsettled)
        return "As proportional as these ballots allow" + ", on our main measure" * most_differ
    if gap < _ALMOST and election.proven:
        return "Almost as proportional as these ballots allow"
    if len(opinions.real) >= len(opinions.other):
        return "The measures differ on which winners are most proportional"
    return f"A {'slightly ' * (gap < _A_LITTLE)}more proportional result was possible"


def no_verdict(election: Election) -> str:
    if election.committees == 1:
        return "There were as many seats as candidates, so no other result was possible."
    return "A single seat cannot be divided among groups, so we give no verdict on proportionality."


def full_share(election: Election) -> int:
    return math.ceil(election.voters / election.seats)


def claim(election: Election, naming: Naming, witness: Witness | None) -> str:
    if not witness:
        return "No group of voters who put the same candidates first is short of a seat."
    group, held = naming.roster.of(witness.coalition), witness.seats_held or 0
    if len(group) == 1:
        what = f"gave their first preference to {naming.describe(group)}, who did not win"
    elif len(group) == len(naming.roster.standing):
        what = f"ranked {naming.describe(group)}"
    else:
        won = f"won {spelt(held, 'seat')}" if held else "saw none of them win"
        what = f"put {naming.describe(group)} above everyone else and {won}"
    who = f"the {counted(witness.voters, 'voter')} who {what}"
    opening = f"The best claim to {'another' if held else 'a'} seat is that of {who}."
    if election.value < SERIOUS:
        opening = f"No group has a serious claim to another seat. The nearest is {who}."
    return (
        f"{opening} They have {'only ' * (election.value < SERIOUS)}{percent(election.value)} of "
        f"the support that would guarantee {in_words(held + 1)}, at a full share of "
        f"{counted(full_share(election), 'voter')} a seat (the ballots divided by the seats)."
    )


def alternative(election: Election, change: str, opinions: Opinions) -> str:
    """`change` is 'Meyer in place of Kain'."""
    before, after = percent(election.value), percent(election.lowest)
    if before == after:
        falls = f"barely fall: from {_fine(election.value)} to {_fine(election.lowest)}"
    else:
        falls = f"fall from {before} to {after}"
    if alpha(election.value) == alpha(election.lowest):
        falls = "fall by less than a tenth of a percentage point"
    total = sum(map(len, vars(opinions).values()))
    agree = f"{in_words(len(opinions.other)).capitalize()} of our {in_words(total)} measures prefer"
    if len(opinions.other) == 1:
        agree = f"Only one of our {in_words(total)} measures prefers"
    return sentences(
        f"With {change}, the best claim of any group would {falls}.",
        f"{agree} those winners ({listed(opinions.other)})."
        if len(opinions.other) < total
        else f"All {in_words(total)} of our measures prefer those winners.",
        _they(opinions.real, "prefers", "prefer", "the real result."),
        _they(opinions.level, "rates", "rate", "the two the same."),
        _they(opinions.unsettled, "is", "are", "not settled: we have only bounds."),
    )


def no_alternative(election: Election, opinions: Opinions) -> str:
    if not election.proven:
        return "Our search, which was not exhaustive, found no winners who leave a weaker claim."
    lowest = "Someone is nearly always left out, and no other winners would leave a weaker claim."
    if not election.value:
        lowest = ""
    if not opinions.other and not opinions.unsettled:
        return sentences(lowest, f"All {in_words(len(opinions.level))} of our measures agree.")
    return sentences(
        lowest,
        f"The result is the best possible on {listed(opinions.level)}.",
        _they(opinions.other, "prefers", "prefer", "other winners."),
        _they(opinions.unsettled, "is", "are", "not settled: we have only bounds."),
    )


def equals(election: Election, ties: Ties) -> str:
    """Where many score the same; or any do, if the result is being called the best."""
    if ties.others < (_MANY if election.value > election.lowest else 1):
        return ""
    sets = f"{'' if ties.exact else 'at least '}{spelt(ties.others, 'other set')} of winners"
    why = "The score looks only at the worst-served group"
    same = f"{why}, so {sets} would score the same as this result"
    if not ties.swap:
        return f"{same}."
    loser, winner = ties.swap
    votes = counted(round(loser.first_preferences, 2), "first preference")
    replace = f"could replace {winner.name} without changing it"
    swap = f"{loser.name}, with {votes}, {replace}"
    if ties.stand_ins >= _MANY:
        losers = spelt(ties.stand_ins, "losing candidate")
        swap = f"any of {losers} {replace}, even {loser.name}, with {votes}"
    return f"{same}: {swap}. It is no judgement on any one candidate."


def _they(names: Sequence[str], one: str, several: str, rest: str) -> str:
    return f"{_capital(listed(names))} {several if names[1:] else one} {rest}" if names else ""


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _fine(value: float) -> str:
    return f"{100 * float(alpha(value)):.1f}%"
