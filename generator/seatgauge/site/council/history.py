"""What became of a council, and which of its years and wards this site lacks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from seatgauge.bundle.added import is_added
from seatgauge.facts import facts_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council, Election
from seatgauge.site.shared.succession import Merger, merger, successor
from seatgauge.wording import listed


@dataclass(frozen=True)
class Lineage:
    """A sentence that ends in links to other councils."""

    text: str
    councils: Sequence[Council]


@dataclass(frozen=True)
class Lacking:
    years: Sequence[Sequence[int]]  # each round of elections that is not here
    wards: dict[int, Sequence[str]]  # for each year that is only partly here, those that we know of


def lineage(council: Council, directory: Directory) -> Lineage | None:
    own = merger(council, directory)
    if own.abolished:
        text = f"This council was merged into {own.successor} in {own.abolished}."
        later = [found] if (found := successor(council, directory)) else []
        return Lineage(text + " For later elections, see" * bool(later), later)
    if own.formed:
        merged = directory.lookup(Merger, successor=council.council)
        earlier = [directory.councils[each.council_id] for each in merged]
        text = f"This council was formed by a merger in {own.formed}."
        return Lineage(text + " For earlier elections, see" * bool(earlier), earlier)
    return None


def lacking(council: Council, directory: Directory) -> Lacking:
    if not (facts := facts_of(council.collection)).vote_together:
        return Lacking((), {})
    own, held = merger(council, directory), dict[int, list[Election]]()
    for election in directory.by_council[council.council_id]:
        if election.year and not election.by_election:
            held.setdefault(election.year, []).append(election)
    years = [
        years
        for years in _rounds(council.collection, directory)
        if held.keys().isdisjoint(years)
        and years[-1] >= (own.formed or 0)
        and not is_added(council.collection, years[-1])
        and not (own.abolished and years[-1] >= own.abolished)
    ]
    # Where a source lists the wards, shared/absent.py knows just which are missing.
    names = {
        year: [e.ward_name for e in elections]
        for year, elections in held.items()
        if facts.geography != "wards" and elections[0].ward_name != council.council
    }
    return Lacking(years, unseen_wards(names))


def unseen_wards(names: dict[int, list[str]]) -> dict[int, Sequence[str]]:
    """For each year, the wards of other years that it lacks.

    A year is set only against those that have all its wards, or that letter them as it does. One
    ward alone is never a whole council, even if we know of no other.
    """
    short = {year: {name.partition(" - ")[0] for name in own} for year, own in names.items()}
    found: dict[int, Sequence[str]] = {}
    for year, own in short.items():
        lettered = all(len(name.removeprefix("Ward ")) == 1 for name in own)
        alike = [
            other
            for other in short.values()
            if own <= other or (lettered and all(len(n.removeprefix("Ward ")) == 1 for n in other))
        ]
        if (unseen := sorted(set[str]().union(*alike) - own)) or len(own) == 1:
            found[year] = unseen
    return found


def years_lacked(own: Lacking) -> str:
    if not own.years:
        return ""
    rounds = listed([round_name(years) for years in own.years], "or")
    return f"This site has no election of this council for {rounds}."


def round_name(years: Sequence[int]) -> str:
    return str(years[0]) + f"–{years[-1] % 100:02}" * (len(years) > 1)


def partly_here(own: Lacking) -> str:
    years = listed([str(year) for year in sorted(own.wards)])
    return f"For {years} we may not have every ward." if years else ""


def wards_lacked(year: int, have: Sequence[str], unseen: Sequence[str]) -> str:
    """No source lists New South Wales's wards, so we cannot say why."""
    only = f"For {year} we have only {listed(have)}."
    if not unseen:
        return f"{only} Its other wards were uncontested, or their ballots are not on this site."
    return (
        f"{only} In other years we also have {listed(unseen)}. A ward may have been uncontested "
        "or abolished, or its ballots may not be on this site."
    )


@lru_cache(maxsize=2)
def _rounds(collection: str, directory: Directory) -> list[list[int]]:
    """Neighbouring years are one round: mergers put off some of New South Wales's of 2016."""
    rounds: list[list[int]] = []
    elections = directory.elections_of(collection)
    for year in sorted({e.year for e in elections if e.year and not e.by_election}):
        if rounds and rounds[-1][-1] == year - 1:
            rounds[-1].append(year)
        else:
            rounds.append([year])
    return rounds
