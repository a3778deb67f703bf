"""The verdict in two sentences: who has the best claim to a seat, and who would do better."""

from collections.abc import Iterator
from itertools import product

from seatgauge.site.election.naming import Naming, in_place_of
from seatgauge.site.election.result.verdict import SERIOUS
from seatgauge.site.shared.records import Election, Witness, members
from seatgauge.wording import counted, in_words, percent

MOST_WORDS = 50


def brief(election: Election, naming: Naming, witness: Witness | None, better: str | None) -> str:
    """`better` is a committee with a lower α. People are named as fully as the words allow."""
    claims, comparisons = _claims(election, naming, witness), _comparisons(election, naming, better)
    pairs = sorted(
        product(enumerate(claims), enumerate(comparisons)), key=lambda p: p[0][0] + p[1][0]
    )
    texts = (f"{claim} {comparison}".strip() for (_, claim), (_, comparison) in pairs)
    return next(text for text in texts if len(text.split()) <= MOST_WORDS)


def _claims(election: Election, naming: Naming, witness: Witness | None) -> Iterator[str]:
    """From the fullest to the shortest."""
    if not witness:
        yield "No group of voters who put the same candidates first is short of a seat."
        return
    group, seat = naming.roster.of(witness.coalition), "another" if witness.seats_held else "a"
    voters, support = counted(witness.voters, "voter"), percent(election.value)
    same = f"the same {in_words(len(group))} candidates" if group[1:] else "one loser"
    for names in (naming.describe(group), same):
        who = f"the {voters} who put {names} {'above the rest' if group[1:] else 'first'}"
        if len(group) == len(naming.roster.standing):
            who = f"the {voters} who ranked everyone"
        if election.value < SERIOUS:
            yield (
                f"No group has a serious claim to {seat} seat: {who} come nearest, with {support} "
                "of the votes needed."
            )
        else:
            yield (
                f"The best claim to {seat} seat is from {who}: they have {support} of the votes "
                f"that {'should' if election.value >= 1 else 'would'} guarantee it."
            )


def _comparisons(election: Election, naming: Naming, better: str | None) -> Iterator[str]:
    if not better:
        weaker = "winners would leave a weaker claim."
        yield f"No other {weaker}" if election.proven else f"We found no other {weaker}"
        return
    falls = f"the best claim would be {percent(election.lowest)}"
    if percent(election.lowest) == percent(election.value):
        falls = "the best claim would be barely weaker"
    for short in (False, True):
        change = in_place_of(naming.roster, election.committee, better, short=short)
        yield f"With {change}, {falls}."
    changed = len(set(members(better)) - set(members(election.committee)))
    yield f"With {in_words(changed)} of the winners changed, {falls}."
