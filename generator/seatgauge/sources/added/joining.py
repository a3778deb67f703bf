"""The added elections as part of the Scottish collection, with the wards still to come."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from seatgauge import progress
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.resources import dataset
from seatgauge.sources import names, own_files, own_listings, scotland
from seatgauge.sources.added import placing, returns
from seatgauge.sources.added.matching import Place
from seatgauge.sources.added.people import People
from seatgauge.sources.added.placing import Doubt
from seatgauge.sources.added.returns import Return
from seatgauge.sources.collections import fetch_all
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.records import (
    Collection,
    Council,
    Entry,
    Uncontested,
    Ward,
    renamed,
    selected,
    slug,
)
from seatgauge.sources.scottish_files import LATEST
from seatgauge.wording import counted, records

KEY = "scotland"


class Added(NamedTuple):
    collection: Collection
    remarks: list[str]  # for the end of the build


class _Poll(NamedTuple):
    ward: Place
    year: int
    by_election: bool

    @property
    def election_id(self) -> str:
        name = f"ward{self.ward.number}" if self.ward.number else slug(self.ward.name, "_")[:60]
        return f"{self.ward.council}_{self.year}_{'by_election_' * self.by_election}{name}"

    @property
    def code(self) -> str:
        return self.ward.code or self.election_id


def read(
    paths: Sequence[Path],
    year: int | None,
    options: ReadOptions,
    get_latest: Callable[[], Collection],
    strict: bool,
    leave_out: Sequence[Path] = (),
) -> Added:
    """A file whose ward is in doubt is left out; or with `strict`, refused."""
    given, corrections = returns.read(paths, options, leave_out)
    years, public = placing.years(given, year), get_latest()  # A bad file is told of first.
    wards, people = list(places(public)), People(public, corrections)
    polls: dict[Return, _Poll] = {}
    doubts: list[Doubt] = []
    faults: list[InputError] = []
    for own in given:
        stamp = None if year or (own.row and own.row.year) else years[own]
        try:
            found = placing.place(own, wards, stamp)
        except InputError as error:
            faults.append(error)
            continue
        if isinstance(found, Doubt):
            doubts.append(found)
        else:
            polls[own] = _Poll(found, years[own], own.by_election)
    own_files.refuse(faults, [], len(given))
    polls = _with_new_wards(polls, wards)
    _refuse_repeats(polls, public)
    if doubts and strict:
        head = f"no ward is certain for {counted(len(doubts), 'file')}:"
        raise InputError("\n".join([head, *placing.advice(doubts)]))
    collection = _collection(polls, wards, people)
    remarks = [*_progress(collection), *people.remarks(given[0].folder)]
    if doubts:
        remarks += ["No ward is certain for:", *placing.advice(doubts), placing.left_out(doubts)]
    return Added(collection, remarks)


def latest(fetcher: Fetcher) -> Collection:
    only = [f"*_{LATEST}_*"]
    return scotland.load(fetch_all([KEY], only, fetcher, strict=True, maps=False)[KEY], only)


def places(public: Collection) -> Iterator[Place]:
    """The latest election's wards. Those that had no poll take the numbers that are free."""
    polled = {entry.ward_code: entry for entry in public.entries}
    seats = {ward.ward_id: ward.seats for ward in public.uncontested}
    for key, facts in dataset("councils").items():
        wards = [ward for ward in public.wards if ward.council.code == facts["code"]]
        taken = {polled[w.ward_code].ward_number for w in wards if w.ward_code in polled}
        free = (number for number in range(1, len(wards) + 1) if number not in taken)
        for ward in wards:
            entry = polled.get(code := ward.ward_code)
            own = (entry.ward_number, entry.election.seats) if entry else (next(free), seats[code])
            yield Place(key, own[0], ward.ward_name, code, own[1])


def also_needed(added: Collection, only: Sequence[str]) -> tuple[str, ...]:
    """`only`, with the public elections that bring the maps of the added ones that it selects."""
    councils = {
        e.council.code for e in added.entries if e.council and selected(e.election_id, only)
    }
    keys = (key for key, own in dataset("councils").items() if own["code"] in councils)
    return (*only, *(f"{key}_{LATEST}_*" for key in keys if only))


def joined(public: Collection, added: Collection, only: Sequence[str]) -> Collection:
    """`public` is loaded with `also_needed`. Only the councils that it holds are added to."""
    councils = {e.council.council_id: e.council for e in public.entries if e.council}
    added = replace(added, entries=tuple(e for e in added.entries if selected(e.election_id, only)))
    added = added.in_councils(lambda council: councils.get(council.council_id))
    return replace(
        public,
        entries=public.entries + added.entries,
        wards=public.wards + added.wards,
        missing_wards=public.missing_wards + added.missing_wards,
        uncontested=public.uncontested + added.uncontested,
        ward_counts=public.ward_counts | added.ward_counts,
    )


def _with_new_wards(polls: dict[Return, _Poll], wards: Sequence[Place]) -> dict[Return, _Poll]:
    """A new name for a ward's number is a new ward, if the old one goes on under another number."""
    old = {ward.code: ward for ward in wards}
    moved = {
        (poll.ward.code, poll.year)
        for poll in polls.values()
        if poll.ward.code and poll.ward.number != old[poll.ward.code].number
    }
    found = dict(polls)
    for own, poll in polls.items():
        before = old.get(poll.ward.code)
        if before and before.name != poll.ward.name and (before.code, poll.year) in moved:
            before, found[own] = None, poll._replace(ward=poll.ward._replace(code=None, seats=None))
        if not before:
            progress.say(f"{own}: {poll.ward} is taken to be a new ward")
        elif before.name != poll.ward.name:
            progress.say(f"{own}: {poll.ward.name} is taken to be the new name of {before}")
        elif own.seats and own.seats != before.seats and not poll.by_election:
            progress.warn(
                f"{own} has {counted(own.seats, 'seat')}, but {before} had {before.seats}"
            )
    return found


def _refuse_repeats(polls: dict[Return, _Poll], public: Collection) -> None:
    def key(council: Council | None, name: str, year: int | None, by_election: bool) -> object:
        return council and council.code, names.letters(name), year, by_election

    old = {key(e.council, e.ward_name, e.year, e.by_election): e for e in public.entries}
    early = []
    for own, (ward, year, by_election) in polls.items():
        if entry := old.get(key(_council(ward), ward.name, year, by_election)):
            early.append(f"{own} and the public {entry.source_file} are both {ward} in {year}")
        elif year < LATEST + (not by_election):
            early.append(f"{own} is of {year}, and the public collection already has {LATEST}")
    if early:
        more = f", and {counted(len(early) - 1, 'more file')} likewise" * (len(early) > 1)
        raise InputError(f"{early[0]}{more}. If the year is wrong, give --year")
    first: dict[object, Return] = {}
    twice = []
    for own, poll in polls.items():
        same = (poll.code, poll.year, poll.by_election), poll.election_id
        if others := [other for each in same if (other := first.setdefault(each, own)) is not own]:
            twice.append(f"{others[0]} and {own} are both {poll.ward} in {poll.year}")
    if twice:
        how = "Keep one of each; or if one is a by-election, say so in elections.csv."
        raise InputError("\n  ".join(["the same ward is given twice:", *twice, how]))


def _collection(polls: dict[Return, _Poll], wards: Sequence[Place], people: People) -> Collection:
    entries, uncontested, faults = [], [], []
    for own, poll in polls.items():
        try:
            if own.poll:
                entries.append(_entry(own, poll, people))
            else:
                uncontested.append(_uncontested(own, poll, people))
        except InputError as error:
            faults.append(error)
    own_files.refuse(faults, [], len(polls))
    years = sorted({poll.year for poll in polls.values() if not poll.by_election})
    listed = tuple(ward for year in years for ward in _wards(year, polls, wards))
    polled = {
        (poll.year, poll.code) for own, poll in polls.items() if own.poll and not poll.by_election
    }
    return Collection(
        KEY,
        tuple(entries),
        wards=listed,
        missing_wards=tuple(w for w in listed if (w.year, w.ward_code) not in polled),
        uncontested=tuple(uncontested),
        ward_counts=Counter(ward.year for ward in listed),
    )


def _wards(year: int, polls: dict[Return, _Poll], usual: Sequence[Place]) -> Iterator[Ward]:
    """The usual wards, with those that are new or renamed, council by council."""
    given = {own: poll for own, poll in polls.items() if poll.year == year and not poll.by_election}
    unpolled = {poll.code for own, poll in given.items() if not own.poll}
    old = {ward.code or "": ward for ward in usual}
    every = old | {poll.code: poll.ward for poll in given.values()}
    for code, ward in sorted(every.items(), key=lambda own: (own[1].council, own[1].number or 99)):
        drawn_as = old[code].name if code in old else code
        yield Ward(_council(ward), year, ward.name, code, code in unpolled, drawn_as)


def _entry(own: Return, poll: _Poll, people: People) -> Entry:
    assert own.poll
    election, declared, numbers = own.poll
    if election.rules not in (None, "scottish"):
        raise InputError("an added election is counted by the Scottish rules", file=str(own))
    council = _council(poll.ward)
    election = renamed(election, people.shown(election.candidates, council), rules="scottish")
    return Entry(
        poll.election_id,
        election,
        poll.ward.name,
        own_files.source_of(own.files),
        council=council,
        year=poll.year,
        ward_number=poll.ward.number,
        ward_code=None if poll.by_election else poll.ward.code,
        by_election=poll.by_election,
        declared=(own_listings.declared(election, numbers, own.row) if own.row else None)
        or declared,
        notes=(records(election.voters, election.set_aside),) * bool(election.set_aside),
    )


def _uncontested(own: Return, poll: _Poll, people: People) -> Uncontested:
    council = _council(poll.ward)
    seats = own.seats or poll.ward.seats or len(own.unopposed)
    elected = people.shown(own.unopposed, council)
    if poll.by_election:
        raise InputError("a by-election with no poll has no place in the totals", file=str(own))
    if len(elected) > seats:
        cause = f"{len(elected)} winners for {counted(seats, 'seat')}; if it has more, give 'seats'"
        raise InputError(cause, file=str(own))
    if len({candidate.name for candidate in elected}) < len(elected):
        raise InputError("a winner is named twice", file=str(own))
    if not own.files:  # In a table, a party that is not given is not known.
        given = zip(elected, own.unopposed, strict=True)
        elected = [shown if typed.party else replace(shown, party="") for shown, typed in given]
    if unknown := [candidate.name for candidate in elected if not candidate.party]:
        progress.warn(f"{own}: {unknown[0]} has no party; write '{unknown[0]} (Independent)', say")
    return Uncontested(poll.code, poll.ward.name, seats, tuple(elected), council, poll.year)


def _council(ward: Place) -> Council:
    facts = dataset("councils")[ward.council]
    return Council(slug(facts["name"]), facts["name"], facts["code"])


def _progress(added: Collection) -> Iterator[str]:
    to_come = Counter(ward.year for ward in added.missing_wards if not ward.uncontested)
    for year, wards in added.ward_counts.items():
        so_far = f"{wards - to_come[year]} of {wards} wards so far"
        yield f"Added for {year}: {so_far if to_come[year] else f'all {wards} wards'}."
    if by_elections := sum(entry.by_election for entry in added.entries):
        yield f"Added: {counted(by_elections, 'by-election')}."
