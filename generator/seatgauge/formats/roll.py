"""The election's candidates, from the names in its files. One person is one candidate."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats import advice, non_names, spellings
from seatgauge.formats.ballot_box import Rank
from seatgauge.formats.base import Poll, Source, sides
from seatgauge.formats.spellings import id_in, loose_key
from seatgauge.formats.text import counted, listed, name_key, quote, tidy, whole_number

_MOST_NOTES = 10  # on names that are nearly the same


@dataclass(eq=False)
class _Person:
    candidate: Candidate
    numbers: list[list[int]]  # in each poll
    names: list[str] = field(default_factory=list)  # every spelling
    marking: NDArray[np.bool_] | None = None
    into: "_Person | None" = None  # with whom they have been made one

    @property
    def joined(self) -> "_Person":
        return self.into.joined if self.into else self

    @property
    def name(self) -> str:
        return self.candidate.name


class Roll:
    def __init__(self, polls: Sequence[Poll], source: Source) -> None:
        """`source` gives the options, and takes the notes."""
        self._polls, self._source = polls, source
        self._people = list(listed_first := _across(polls))
        self._labels: list[tuple[_Person, Rank]] = []  # names that are no one's
        self._kept = self._vouched_for()
        self._take_out_marks()
        self._merge_spellings()
        # As the file numbers them; or if it does not, as they would be numbered without an alias.
        self._listed = listed_first if polls[0].numbered else list(self._people)
        self._apply_aliases()
        self._withdraw()
        self._warn_of_near_names()
        if polls[0].numbered and any(new not in (0, n) for n, new in enumerate(self.numbers, 1)):
            source.notes.append(
                "The candidates are numbered afresh here. A number that you give, in an option or "
                "a table, is still the file's."
            )

    @property
    def numbers(self) -> tuple[int, ...]:
        """For each of the file's numbers, the candidate's in the election; or 0."""
        now = {person: number for number, person in enumerate(self._people, 1)}
        return tuple(now.get(person.joined, 0) for person in self._listed)

    @property
    def candidates(self) -> list[Candidate]:
        return [person.candidate for person in self._people]

    def meanings(self, poll: int) -> dict[int, Rank]:
        """What a mark for each of this poll's numbers stands for."""
        ranks = [*((p, (n,)) for n, p in enumerate(self._people, 1)), *self._labels]
        return {number: rank for person, rank in ranks for number in person.numbers[poll]}

    def _vouched_for(self) -> list[_Person]:
        kept = []
        for name in self._source.options.keep_names:
            if found := self._called(name):
                self._source.matched.add(("--candidate", name))
                kept += found
        return kept

    def _take_out_marks(self) -> None:
        options, notes = self._source.options, self._source.notes
        named = [*options.withdraw, *(old for alias in options.alias for old, _ in sides(alias))]
        spared = {*self._kept, *(person for name in named for person in self._called(name))}
        names = [person.name for person in self._people]
        marks, multiplied = non_names.marks_among(names), non_names.with_counts(names)
        doubtful = [person for person in self._people if person not in spared]
        if odd := [p.name for p in doubtful if p.name in multiplied and not self._numbered(p, p)]:
            raise InputError(
                f"{listed(odd)} may hold a count of ballots, which is no part of a name. Give "
                f"counts apart; or for candidates, give {' '.join(map(advice.candidate, odd))}"
            )
        for person in (person for person in doubtful if person.name in marks):
            if not (self._numbered(person, person) and non_names.may_be_a_name(person.name)):
                rank = marks[person.name]
                notes.append(non_names.note(person.name, rank, f"on {self._ballots(person)}"))
                self._people.remove(person)
                self._labels.append((person, rank))
            elif not person.candidate.party:
                remedy = advice.option("--alias", f"{person.name}=skipped")
                said = f"{quote(person.name)} was read as a candidate"
                notes.append(f"{said}; if it means no choice, give {remedy}.")

    def _merge_spellings(self) -> None:
        groups: dict[str, list[_Person]] = {}
        for person in self._people:
            if person not in self._kept:
                groups.setdefault(loose_key(person.name), []).append(person)
        for group in (group for group in groups.values() if len(group) > 1):
            # Where one file has 'Smith (1)' and 'Smith (2)', the id is what tells them apart.
            ids = ({id_in(p.name) for p in group if p.numbers[n]} for n in range(len(self._polls)))
            by_id = any(len(own - {""}) > 1 for own in ids)
            while group:
                same = [group.pop(0)]
                for other in list(group):
                    if all(self._are_one(person, other, by_id) for person in same):
                        same.append(other)
                        group.remove(other)
                if len(same) > 1:
                    self._merge(same)

    def _are_one(self, one: _Person, other: _Person, by_id: bool) -> bool:
        ids_differ = id_in(one.name) != id_in(other.name)
        if self._numbered(one, other) or _told_apart(one, other) or (by_id and ids_differ):
            return False
        if not self._together(one, other):
            return True
        # Where the id comes with the column, a ballot that has both has only repeated a name.
        return ids_differ and all(
            poll.box.places(ours).isdisjoint(poll.box.places(theirs))
            for poll, ours, theirs in zip(self._polls, one.numbers, other.numbers, strict=True)
        )

    def _merge(self, same: list[_Person]) -> None:
        shown = min(same, key=lambda p: (spellings.is_adorned(p.name), -self._voters(p)))
        other = next(person for person in same if person is not shown)
        self._source.notes.append(
            f"Read as one candidate: {listed(p.name for p in same)}. To keep one apart, give "
            f"{advice.candidate(other.name)}."
        )
        self._join(same, shown.candidate)

    def _join(self, same: list[_Person], shown: Candidate) -> _Person:
        """They become one, in the place of the first."""
        first, *others = sorted(same, key=self._people.index)
        party = shown.party or next((p.candidate.party for p in same if p.candidate.party), "")
        first.candidate, first.marking = replace(shown, party=party), None
        for other in others:
            first.numbers = [a + b for a, b in zip(first.numbers, other.numbers, strict=True)]
            first.names += other.names
            other.into = first
            self._people.remove(other)
        return first

    def _apply_aliases(self) -> None:
        given: dict[str, str] = {}
        pending = list(dict.fromkeys(self._source.options.alias))
        # One alias may rename what another brings about, in whichever order they are given.
        while alias := next((a for a in pending if any(self._called(o) for o, _ in sides(a))), ""):
            pending.remove(alias)
            old, new = next(cut for cut in sides(alias) if self._called(cut[0]))
            if given.setdefault(name_key(old), name_key(new)) != name_key(new):
                raise InputError(f"--alias gives {quote(old)} two different names")
            self._source.matched.add(("--alias", alias))
            person = self._only(self._called(old), "--alias", old)
            ballots, targets = self._ballots(person), self._called(new)
            if targets == [person] and name_key(new) in given.keys() - {name_key(old)}:
                raise InputError(
                    f"--alias leads from {quote(new)} to {quote(old)} and back. To make them one, "
                    "give one alias; to swap two names, change them in the file"
                )
            if targets and targets != [person]:
                target = self._only(targets, "--alias", new)
                self._join([person, target], target.candidate)
            elif (rank := non_names.meaning(new)) is not None and not targets:
                self._people.remove(person)
                self._labels.append((person, rank))
            else:
                person.candidate = replace(person.candidate, name=tidy(new))
                person.names.append(tidy(new))
            self._source.notes.append(f"{quote(old)} was read as {quote(new)}, on {ballots}.")

    def _withdraw(self) -> None:
        for name in self._source.options.withdraw:
            words, number = f" {name_key(name).replace(',', '')} ", whole_number(name) or 0
            found = (
                self._called(name)
                or [p.joined for p in self._listed[number - 1 : number] if p.joined in self._people]
                or [p for p in self._people if words in f" {name_key(p.name).replace(',', '')} "]
            )
            if found:
                person = self._only(found, "--withdraw", name)
                person.candidate = replace(person.candidate, withdrawn=True)
                self._source.matched.add(("--withdraw", name))
                note = f"was withdrawn, and passed over on {self._ballots(person)}."
                self._source.notes.append(f"{quote(person.name)} {note}")

    def _warn_of_near_names(self) -> None:
        notes = []
        for one, other in combinations((p for p in self._people if not p.candidate.withdrawn), 2):
            same = loose_key(one.name) == loose_key(other.name)
            if not (same or spellings.nearly_same(one.name, other.name)) or _told_apart(one, other):
                continue
            rare, common = sorted((other, one), key=self._voters)
            if (one in self._kept and other in self._kept) or not self._voters(rare):
                continue
            if not (together := self._together(one, other)) or same:
                notes.append(
                    f"{quote(rare.name)} and {quote(common.name)} are nearly the same, "
                    f"{'but some' if together else 'and no'} ballot ranks both. They were counted "
                    f"apart; if they are one, give "
                    f"{advice.option('--alias', f'{rare.name}={common.name}')}."
                )
        self._source.notes.extend(notes[:_MOST_NOTES])
        if more := len(notes[_MOST_NOTES:]):
            self._source.notes.append(f"Names are nearly the same in {counted(more, 'more pair')}.")

    def _called(self, name: str) -> list[_Person]:
        """By the name as it is typed, or else as it may be spelt. An id that is typed must fit."""
        key, loose, own_id = name_key(name), loose_key(name), id_in(name)
        return [p for p in self._people if key in map(name_key, p.names)] or [
            person
            for person in self._people
            if any(loose_key(n) == loose and own_id in ("", id_in(n)) for n in person.names)
        ]

    def _only(self, found: list[_Person], option: str, name: str) -> _Person:
        if len(found) > 1:
            whom = " or ".join(f"{quote(p.name)} (no. {self._listed.index(p) + 1})" for p in found)
            raise InputError(f"{option}: {quote(name)} could be {whom}")
        return found[0]

    def _numbered(self, one: _Person, other: _Person) -> bool:
        """Are both in a file that numbers its candidates?"""
        own = zip(self._polls, one.numbers, other.numbers, strict=True)
        return any(poll.numbered and ours and theirs for poll, ours, theirs in own)

    def _marking(self, person: _Person) -> NDArray[np.bool_]:
        if person.marking is None:
            own = zip(self._polls, person.numbers, strict=True)
            person.marking = np.concatenate([poll.box.marking(numbers) for poll, numbers in own])
        return person.marking

    def _together(self, one: _Person, other: _Person) -> bool:
        return bool((self._marking(one) & self._marking(other)).any())

    def _voters(self, person: _Person) -> int:
        weights = np.concatenate([poll.box.weights for poll in self._polls])
        return int(weights[self._marking(person)].sum())

    def _ballots(self, person: _Person) -> str:
        return counted(self._voters(person), "ballot")


def _across(polls: Sequence[Poll]) -> list[_Person]:
    """The same name in two files is one person. Twice in one file's list, it is two."""
    people: dict[tuple[str, int], _Person] = {}
    for place, poll in enumerate(polls):
        keys, seen = [name_key(c.name) for c in poll.candidates], Counter[str]()
        uses = Counter(keys)
        for number, (key, c) in enumerate(zip(keys, poll.candidates, strict=True), 1):
            key += f"\n{name_key(c.party)}" * (uses[key] > 1)
            seen[key] += 1
            person = people.setdefault((key, seen[key]), _Person(c, [[] for _ in polls], [c.name]))
            person.numbers[place].append(number)
            if (first := person.candidate) is not c:
                withdrawn = first.withdrawn or c.withdrawn
                person.candidate = replace(first, party=first.party or c.party, withdrawn=withdrawn)
    return list(people.values())


def _told_apart(one: _Person, other: _Person) -> bool:
    """Does a file's own list say that these are two people?"""
    a, b = one.candidate, other.candidate
    in_one_file = any(map(all, zip(one.numbers, other.numbers, strict=True)))
    parties_differ = bool(a.party and b.party) and loose_key(a.party) != loose_key(b.party)
    return in_one_file and (a.name == b.name or parties_differ or a.withdrawn != b.withdrawn)
