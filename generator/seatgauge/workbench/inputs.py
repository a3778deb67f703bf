"""What `evaluate` is given: elections in any container, and whatever a rule returns."""

import operator
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from numbers import Integral
from typing import Any, SupportsIndex

from seatgauge.committees import committee_of
from seatgauge.election import Candidate, Committee, Election
from seatgauge.engine.rules import RULES
from seatgauge.errors import InputError

Rule = Callable[[Election], Iterable[SupportsIndex | str | Candidate]]
Elections = Election | Mapping[Any, Election] | Iterable[Election | tuple[Any, Election]]


def with_ids(elections: Elections) -> Iterator[tuple[str, Election]]:
    """An election that comes without an id goes by its title, or else by its place from 1."""
    if isinstance(elections, Election):
        elections = [elections]
    if isinstance(elections, str) or not isinstance(elections, Iterable):
        raise _no_election(elections)
    seen: set[str] = set()
    items: Iterable[Any] = elections.items() if isinstance(elections, Mapping) else elections
    for place, item in enumerate(items, 1):
        match item:
            case Election(title=title):
                name, election = title or str(place), item
            case (key, Election() as election):
                name = str(key)
            case _:
                raise _no_election(item)
        while name in seen:
            name = f"{name} ({place})"
        seen.add(name)
        yield name, election


def one_with_id(election: Election) -> tuple[str, Election]:
    """Refuses anything but one election."""
    if not isinstance(election, Election):
        raise InputError(f"{reprlib.repr(election)} is not an Election; give one at a time")
    return next(with_ids(election))


def rule_of(given: Rule | str) -> Rule:
    """A function, or a built-in rule by its key or its name."""
    if callable(given):
        return given
    if not isinstance(given, str):
        raise InputError("the rule comes first: a function from an Election to a committee")
    named = RULES | {rule.name.casefold(): rule for rule in RULES.values()}
    if not (rule := named.get(given.casefold())):
        raise InputError(f"no built-in rule is called {given!r}; choose from {', '.join(RULES)}")
    return lambda election: rule.count(election).committee


def committee_by(rule: Rule, election: Election, election_id: str) -> Committee:
    """Any failure is an InputError whose `file` is the election's id."""
    try:
        returned: Any = rule(election)
        if isinstance(returned, Iterator):  # A generator's code has yet to run.
            returned = list(returned)
    except Exception as error:
        cause = f"the rule raised {type(error).__name__}: {error}".removesuffix(": ")
        raise InputError(cause, file=election_id) from error
    try:
        return committee_of(election, [_member(election, each) for each in _members(returned)])
    except InputError as error:
        cause = f"the rule returned {reprlib.repr(returned)}: {error.cause}"
        raise InputError(cause, file=election_id) from None


def _members(returned: Any) -> list[Any]:
    if not isinstance(returned, str | bytes | Mapping):
        try:
            return list(returned)
        except TypeError:
            pass
    raise InputError("a committee is a list, set or array of candidates")


def _member(election: Election, member: object) -> int | str:
    """A number is never taken for a name, nor a name for a number: a candidate may be "0"."""
    numbered = list(enumerate(election.candidates, 1))
    if isinstance(member, Integral) and not isinstance(member, bool):
        if not 1 <= (number := operator.index(member)) <= len(numbered):
            raise InputError(f"no candidate is number {number}; they are 1 to {len(numbered)}")
        return number
    if isinstance(member, str):
        found = [number for number, candidate in numbered if candidate.name == member]
        if len(found) > 1:
            raise InputError(f"{len(found)} candidates are called {member!r}; give the number")
        return found[0] if found else member
    if isinstance(member, Candidate):
        found = [number for number, candidate in numbered if candidate is member]
        return found[0] if found else _member(election, member.name)
    raise InputError(f"{reprlib.repr(member)} is neither a candidate's number nor a name")


def _no_election(given: object) -> InputError:
    return InputError(
        f"{reprlib.repr(given)} is not an Election; "
        "give what load_collection or read_election returns"
    )
