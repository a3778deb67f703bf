"""One election's candidates, and the ways in which pages name them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from seatgauge.site.shared.records import Candidate, Party, members
from seatgauge.wording import in_words, listed

NO_COLOUR = "#7f93a3"


@dataclass(frozen=True)
class Person:
    candidate: int
    name: str  # with the candidate's number, if another has the same name
    short: str
    party: str | None
    abbreviation: str | None
    colour: str
    first_preferences: float  # whole, unless equals share a vote

    @property
    def name_and_party(self) -> str:
        return f"{self.name} ({self.abbreviation})" if self.party else self.name

    @property
    def short_and_party(self) -> str:
        return f"{self.short} ({self.abbreviation})" if self.party else self.short


People = tuple[Person, ...]


@dataclass(frozen=True)
class Roster:
    by_number: Mapping[int, Person]
    standing: People
    by_votes: People
    withdrawn: tuple[str, ...]

    def of(self, candidates: str | None) -> People:
        return tuple(self.by_number[number] for number in members(candidates))

    def short(self, candidates: str) -> str:
        return ", ".join(person.short for person in self.of(candidates))

    def describe(self, group: People) -> str:
        """'both Labour candidates' where that says it; otherwise their names."""
        party = group[0].party
        slate = tuple(person for person in self.standing if person.party == party)
        if len(group) > 1 and group == slate and party not in (None, "Independent", "Non-party"):
            how_many = "both" if len(group) == 2 else f"all {in_words(len(group))}"
            return f"{how_many} {party} candidates"
        if len(group) == len(self.standing):
            return f"all {in_words(len(group))} candidates"
        if len(group) == 1 and party:
            return f"{group[0].name} ({party})"
        return listed([person.name_and_party for person in group])


def roster_of(rows: Sequence[Candidate], parties: Mapping[str, Party], *, surnames: bool) -> Roster:
    """With `surnames`, a short name is the surname, where nobody else has it."""
    same_surname = Counter(_surname(row.name) for row in rows if surnames)
    same_name = Counter(row.name for row in rows)
    people = {}
    for row in rows:
        name = row.name if same_name[row.name] == 1 else f"{row.name} ({row.candidate})"
        party = parties.get(row.party or "")
        people[row.candidate] = Person(
            candidate=row.candidate,
            name=name,
            short=_surname(name) if surnames and same_surname[_surname(name)] == 1 else name,
            party=party.party if party else None,
            abbreviation=party.abbreviation if party else None,
            colour=party.colour if party else NO_COLOUR,
            first_preferences=row.shared_first_preferences or row.first_preferences,
        )
    standing = tuple(people[row.candidate] for row in rows if not row.withdrawn)
    by_votes = tuple(sorted(standing, key=lambda person: -person.first_preferences))
    return Roster(people, standing, by_votes, tuple(row.name for row in rows if row.withdrawn))


@lru_cache(maxsize=1024)
def _surname(name: str) -> str:
    return re.sub(r".*? (?=(?:(?:[Dd]e|[Vv][ao]n|Di|Du|Le|Mac|Mc|St|Al) )?\S+$)", "", name, count=1)
