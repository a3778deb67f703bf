"""An election's verdict: two or three plain sentences, made from its PSC witness."""

from seatgauge.site.shared.context import Scope
from seatgauge.site.shared.records import Election, Witness
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import sentences
from seatgauge.wording import counted, in_words, percent

_A_LITTLE = 0.1  # of α
_ENOUGH_TO_COMPARE = 10  # elections


def verdict(
    election: Election, roster: Roster, witness: Witness | None, scope: Scope | None
) -> str:
    return sentences(
        claim(election, roster, witness), alternative(election), comparison(election, scope)
    )


def claim(election: Election, roster: Roster, witness: Witness | None) -> str:
    if not witness:
        return "No group of voters who put the same candidates first is short of a seat."
    group, held = roster.of(witness.coalition), witness.seats_held
    if len(group) == 1:
        what = f"gave their first preference to {roster.describe(group)}, who did not win"
    elif len(group) == len(roster.standing):
        what = f"ranked {roster.describe(group)}"
    else:
        won = f"won {in_words(held)} seat{'s' * (held > 1)}" if held else "saw none of them win"
        what = f"put {roster.describe(group)} above everyone else and {won}"
    due = in_words(held + 1) if held else "a seat"
    share = f"{percent(election.value)} of the support that would guarantee {due}"
    if election.seats == 1:  # A full share is everyone, though a majority would be enough.
        share = f"{percent(election.value)} of all voters"
    elif election.value >= 1:
        share += " under PSC, the usual standard"
    return f"{counted(witness.voters, 'voter')} {what}: that is {share}."


def alternative(election: Election) -> str:
    gap = election.value - election.lowest
    if election.committees == 1:
        return "There were as many seats as candidates, so no other result was possible."
    other = "winner" if election.seats == 1 else "committee (set of winners)"
    if gap > 0:
        how_much = "a little " if gap < _A_LITTLE else ""
        return f"Another {other} would have been {how_much}more proportional."
    if election.proven:
        return f"No other {other} would have been more proportional."
    return "Our search, which was not exhaustive, found no more proportional set of winners."


def comparison(election: Election, scope: Scope | None) -> str:
    share = election.share_higher
    if election.seats == 1:
        return "With one seat there is little to share out, so α says less here."
    if not scope or share is None or scope.elections < _ENOUGH_TO_COMPARE:
        return ""
    others = f"the {counted(scope.elections, scope.noun)}"
    others += " in the study" if scope.whole_study else " on this site"
    if share:
        return f"The result is more proportional than {percent(share)} of {others}."
    return f"None of {others} has a higher α."
