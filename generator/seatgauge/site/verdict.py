"""An election's verdict: two or three plain sentences, made from its PSC witness."""

from seatgauge.site.directory import Directory, Row
from seatgauge.site.roster import Roster
from seatgauge.wording import counted, in_words, percent

_A_LITTLE = 0.1  # of α
_ENOUGH_TO_COMPARE = 10  # elections


def verdict(directory: Directory, election: Row, roster: Roster, witness: Row | None) -> list[str]:
    sentences = [_claim(election, roster, witness), _alternative(election)]
    scope, share = directory.scope, election["share_higher"]
    if election["seats"] == 1:
        sentences.append("With one seat there is little to share out, so α says less here.")
    elif scope and share is not None and scope["elections"] >= _ENOUGH_TO_COMPARE:
        others = f"the {counted(scope['elections'], scope['noun'])}"
        others += " in the study" if scope["whole_study"] else " on this site"
        if share:
            sentences.append(f"The result is more proportional than {percent(share)} of {others}.")
        else:
            sentences.append(f"None of {others} has a higher α.")
    return sentences


def _claim(election: Row, roster: Roster, witness: Row | None) -> str:
    if not witness:
        return "No group of voters who put the same candidates first is short of a seat."
    group, held = roster.of(witness["coalition"]), witness["seats_held"]
    if len(group) == 1:
        what = f"gave their first preference to {roster.describe(group)}, who did not win"
    elif len(group) == len(roster.standing):
        what = f"ranked {roster.describe(group)}"
    else:
        won = f"won {in_words(held)} seat{'s' * (held > 1)}" if held else "saw none of them win"
        what = f"put {roster.describe(group)} above everyone else and {won}"
    due = in_words(held + 1) if held else "a seat"
    share = f"{percent(election['value'])} of the support that would guarantee {due}"
    if election["seats"] == 1:  # A full share is everyone, though a majority would be enough.
        share = f"{percent(election['value'])} of all voters"
    elif election["value"] >= 1:
        share += " under PSC, the usual standard"
    return f"{counted(witness['voters'], 'voter')} {what}: that is {share}."


def _alternative(election: Row) -> str:
    gap = election["value"] - election["lowest"]
    if election["committees"] == 1:
        return "There were as many seats as candidates, so no other result was possible."
    other = "winner" if election["seats"] == 1 else "committee (set of winners)"
    if gap > 0:
        how_much = "a little " if gap < _A_LITTLE else ""
        return f"Another {other} would have been {how_much}more proportional."
    if election["proven"]:
        return f"No other {other} would have been more proportional."
    return "Our search, which was not exhaustive, found no more proportional set of winners."
