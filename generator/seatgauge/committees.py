"""A committee as a person gives it: by candidates' numbers, names or parts of names."""

import operator
from collections.abc import Iterable, Sequence

from seatgauge import wording
from seatgauge.election import Committee, Election
from seatgauge.errors import InputError
from seatgauge.formats.text import name_key, quote, whole_number


def committee_of(
    election: Election, members: Iterable[int | str], numbers: Sequence[int] = ()
) -> Committee:
    """Refuses whatever is not one candidate who stood for each seat.

    Where the members go by a file's numbers, `numbers` has the election's for each, or 0 for none.
    """
    if isinstance(members, str):
        raise InputError("a committee is a list of candidates, not one string")
    found = tuple(sorted(candidate_of(election, member, numbers) for member in members))
    if twice := [number for number in found if found.count(number) > 1]:
        name = election.candidates[twice[0] - 1].name
        raise InputError(f"the committee names a candidate twice: {name}")
    if len(found) != election.seats:
        seats = wording.counted(election.seats, "seat")
        raise InputError(f"the committee has {wording.counted(len(found), 'member')} for {seats}")
    return found


def candidate_of(election: Election, member: int | str, numbers: Sequence[int] = ()) -> int:
    numbers = numbers or range(1, len(election.candidates) + 1)
    size = len(numbers)
    number = whole_number(member.strip()) if isinstance(member, str) else operator.index(member)
    found = (
        [numbers[number - 1]] if number and 1 <= number <= size else _named(election, str(member))
    )
    if len(found) > 1:
        names = [f"{election.candidates[n - 1].name} ({numbers.index(n) + 1})" for n in found]
        cause = f"{quote(str(member))} could be {wording.listed(names, 'or')}; give the number"
        raise InputError(cause)
    if found == [0]:
        raise InputError(f"number {number} in the file was read as a mark, and is no candidate")
    if not found:
        cause = f"no candidate is {quote(str(member))}; give a name or a number from 1 to {size}"
        raise InputError(cause)
    if found[0] not in election.standing:
        raise InputError(f"{election.candidates[found[0] - 1].name} has withdrawn")
    return found[0]


def _named(election: Election, text: str) -> list[int]:
    """By the whole name; or else by a run of its words; or else by its words in any order."""
    keys = {number: name_key(c.name) for number, c in enumerate(election.candidates, 1)}
    key = name_key(text)
    return (
        [n for n in keys if keys[n] == key]
        or [n for n in keys if f" {key} " in f" {keys[n]} "]
        or [n for n in keys if set() < _words(key) <= _words(keys[n])]
    )


def _words(name: str) -> set[str]:
    return set(name.replace(",", " ").split())
