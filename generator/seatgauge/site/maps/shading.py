"""The three ways to shade a ward: by its gap, by its closeness, or by its leading party."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.margins import ballots_enough
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.roster import NO_COLOUR, Person
from seatgauge.site.shared.wards import gap_text
from seatgauge.wording import counted

_GAPS = (0.02, 0.1)  # where an election's headline changes
_GAP_NAMES = ("Under 0.02", "0.02 to 0.1", "0.1 or more")
_BALLOTS = (10, 50, 200)
_BALLOT_NAMES = ("10 or fewer", "11 to 50", "51 to 200", "Over 200")
_NEUTRAL = "var(--no-figure)"
_LAST = 9


@dataclass(frozen=True)
class Shade:
    """An entry of a legend."""

    order: int
    label: str
    colour: str


NO_BALLOTS = Shade(_LAST + 1, "No ballots here", "var(--no-ballots)")
AWAITED = Shade(_LAST + 2, "Still to come", "var(--md-default-bg-color)")


@dataclass(frozen=True)
class Shading:
    shades: Mapping[str, Shade]  # by the choice's name
    facts: str


def shading(election: Election, directory: Directory) -> Shading:
    enough = ballots_enough(election, directory)
    party = party_shade(election, directory)
    facts = [
        "One seat, so no gap" if election.gap is None else f"Gap: {gap_text(election)}",
        enough and f"{counted(enough, 'ballot')} would have been enough to change a winner",
        f"Most first preferences: {party.label}",
    ]
    return Shading(
        {"gap": gap_shade(election), "closeness": closeness_shade(enough), "party": party},
        " ".join(f"{fact}." for fact in facts if fact),
    )


def gap_shade(election: Election) -> Shade:
    if election.gap is None:
        return Shade(_LAST, "One seat: nothing to share out", _NEUTRAL)
    if not election.gap:
        if not election.proven:
            return Shade(_LAST, "None found", _NEUTRAL)
        return Shade(0, "No gap: as proportional as the ballots allow", "var(--gap-0)")
    step = bisect_right(_GAPS, election.gap)
    return Shade(step + 1, _GAP_NAMES[step], f"var(--gap-{step + 1})")


def closeness_shade(enough: int | None) -> Shade:
    if not enough:
        return Shade(_LAST, "No figure", _NEUTRAL)
    step = bisect_left(_BALLOTS, enough)
    return Shade(step, _BALLOT_NAMES[step], f"var(--close-{step})")


def party_shade(election: Election, directory: Directory) -> Shade:
    """A party's candidates are added together. Each independent stands alone."""
    votes = defaultdict[str | Person, float](float)
    for person in directory.roster(election).standing:
        party = directory.party(election.collection, person.party)
        votes[party.party if party and not party.independent else person] += (
            person.first_preferences
        )
    most = max(votes.values())
    leaders = {_side(side, election, directory) for side, own in votes.items() if own == most}
    return leaders.pop() if len(leaders) == 1 else Shade(_LAST, "A tie", _NEUTRAL)


def _side(side: str | Person, election: Election, directory: Directory) -> Shade:
    if isinstance(side, str):
        return Shade(0, side, directory.colour(election.collection, side))
    if side.party:
        return Shade(1, "An independent", side.colour)
    return Shade(2, "A candidate with no party named", NO_COLOUR)
