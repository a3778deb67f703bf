"""Naming sets of candidates briefly, even among a hundred."""

from collections.abc import Mapping
from dataclasses import dataclass

from seatgauge.site.shared.records import members
from seatgauge.site.shared.roster import People, Person, Roster
from seatgauge.wording import counted, in_words, listed

FEW = 5  # Up to this many candidates are named one by one.
_PARTS = 4
_NO_PARTY = (None, "Independent", "Non-party")


@dataclass(frozen=True)
class Naming:
    roster: Roster
    ballot_groups: Mapping[int, str]  # by candidate, on an Australian ballot paper

    def slate(self, person: Person) -> str | None:
        """The party, or failing that the group on the ballot paper."""
        if person.party not in _NO_PARTY:
            return person.party
        letter = self.ballot_groups.get(person.candidate)
        return f"Group {letter}" if letter else None

    def describe(self, group: People) -> str:
        """For a sentence: 'all six Labor candidates and Ann Ash'."""
        if len(group) == len(self.roster.standing) or len(group) == 1:
            return self.roster.describe(group)
        if len(group) <= FEW and self._leading(group) != "all":
            return self.roster.describe(group)
        return listed(self._parts(group))

    def by_name(self, group: People) -> bool:
        """Whether the label is just the candidates' names."""
        return self.label(group) == ", ".join(person.short for person in group)

    def label(self, group: People) -> str:
        """For a table."""
        if 2 < len(group) == len(self.roster.standing):
            return "All candidates"
        if self.ballot_groups and (leading := self._leading(group)):
            return f"{self.slate(group[0])}: {leading} {len(group)}"
        if len(group) <= FEW:
            return ", ".join(person.short for person in group)
        text = ", ".join(self._parts(group))
        return text[0].upper() + text[1:]

    def label_parts(self, group: People) -> list[str]:
        """For a chart, which shortens each part on its own."""
        if self.by_name(group):
            return [person.short for person in group]
        named, left = self._slates(group)
        if len(named) == 1 or len(group) == len(self.roster.standing):
            return [self.label(group)]
        parts = [f"{len(own)} {slate}" if own[1:] else own[0].short for slate, own in named]
        return [*parts, counted(left, "other")] if left else parts

    def _leading(self, group: People) -> str:
        """'all' for a whole slate of several, and 'first' for the top of its list."""
        slate = self.slate(group[0])
        own = self._members(slate)
        if not slate or len(group) == 1 or group != own[: len(group)]:
            return ""
        return "all" if group == own else "first"

    def _members(self, slate: str | None) -> People:
        return tuple(person for person in self.roster.standing if self.slate(person) == slate)

    def _slates(self, group: People) -> tuple[list[tuple[str | int, list[Person]]], int]:
        """The largest, with their members; and how many candidates those leave out."""
        slates: dict[str | int, list[Person]] = {}
        for person in group:
            slates.setdefault(self.slate(person) or person.candidate, []).append(person)
        ordered = sorted(slates.items(), key=lambda slate: -len(slate[1]))
        named = ordered if len(ordered) <= _PARTS + 1 else ordered[:_PARTS]
        return named, sum(len(own) for _, own in ordered[len(named) :])

    def _parts(self, group: People) -> list[str]:
        (named, left), parts = self._slates(group), []
        for slate, own in named:
            size, every = len(own), len(self._members(str(slate)))
            if size == 1:
                parts.append(own[0].name)
            elif size < every:
                first = "the first " if self.ballot_groups and self._leading(tuple(own)) else ""
                parts.append(f"{first}{in_words(size)} of {in_words(every)} {slate} candidates")
            else:
                how_many = "both" if size == 2 else f"all {in_words(size)}"
                parts.append(f"{how_many} {slate} candidates")
        return [*parts, counted(left, "other")] if left else parts


def in_place_of(roster: Roster, real: str, other: str, *, short: bool = False) -> str:
    """'Phyl Meyer (Grn) in place of Andrew Kain (Ind)': how `other` differs from `real`."""

    def only(one: str, without: str) -> str:
        people = [person for person in roster.of(one) if person.candidate not in members(without)]
        return listed([person.short if short else person.name_and_party for person in people])

    return f"{only(other, real)} in place of {only(real, other)}"
