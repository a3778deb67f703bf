"""From what the readers found to an election. Every reader's ballots come this way.

Here the names are merged, the policies apply, and the records are checked to add up.
"""

import warnings
from collections.abc import Collection, Sequence
from typing import NamedTuple

from seatgauge.election import Candidate, Committee, Election, check_size
from seatgauge.errors import InputError, UncontestedError, UnusedOptionWarning
from seatgauge.formats import advice, several
from seatgauge.formats.base import Given, Poll, ReadOptions, Source
from seatgauge.formats.policy import Scrutiny
from seatgauge.formats.roll import Roll
from seatgauge.formats.text import listed, name_key, quote

# A loop over mixed files may give these to all. A reader with a choice to make refuses itself.
_HARMLESS = {
    "--sheet": "only a workbook has sheets",
    "--contest": "there is only one contest, and it was read",
    "--columns": "these ballots have no columns to choose from",
    "--count-column": "these ballots have no such column",
    "--candidate": "nobody has that name",
}


class Result(NamedTuple):
    election: Election
    declared: Committee | None  # the winners, if the file names one for each seat
    numbers: tuple[int, ...]  # for each of the file's numbers, the election's; or 0


def election_of(poll: Poll, source: Source) -> Election:
    election = assemble([poll], source).election
    check_matched(source.options, source.matched, election.candidates)
    return election


def assemble(polls: Sequence[Poll], source: Source, files: Sequence[str] = ()) -> Result:
    """`source` gives the options, and takes the notes. `files` names the polls, if several."""
    roll = Roll(polls, source)
    candidates, meanings = roll.candidates, [roll.meanings(n) for n in range(len(polls))]
    seats, title = _seats(polls, source), several.title(polls)
    if (contest := source.options.contest) and name_key(contest) in name_key(title):
        source.used("--contest")
    standing = [candidate for candidate in candidates if not candidate.withdrawn]
    if 0 < len(standing) <= seats and not any(poll.records for poll in polls):
        raise UncontestedError(title, seats, [(c.name, c.party) for c in standing])
    if not candidates and any(poll.records for poll in polls):
        raise InputError("no ballot ranks anyone, so there are no candidates")
    check_size(len(candidates), seats, polls[0].line if source.options.seats is None else None)
    if len(polls) > 1:
        several.check(polls, files, meanings, candidates, source.notes)
    scrutiny = Scrutiny(candidates, source.options)
    for poll, own in zip(polls, meanings, strict=True):
        scrutiny.empty(poll.box, own)
    rankings, weights, tied = scrutiny.ballots()
    notes = tuple(dict.fromkeys([*source.notes, *scrutiny.notes()]))
    election = Election(
        tuple(candidates),
        seats,
        rankings,
        weights,
        title,
        scrutiny.irregularities(),
        notes,
        set_aside=tuple((+scrutiny.aside).items()),
        rules=source.options.rules,
        lots=tuple(
            tuple(tuple(number for one in group for number in own[one]) for group in lot)
            for poll, own in zip(polls, meanings, strict=True)
            for lot in poll.lots
        ),
        tied=tied,
        cut_at_ties=scrutiny.cut_at_ties(),
    )
    if (records := sum(poll.records for poll in polls)) != election.records:
        raise InputError(
            f"{records:,} records were found, but {election.records:,} were counted or set aside. "
            "No result is given, since it could be wrong; please report this file"
        )
    winners = {
        number
        for poll, own in zip(polls, meanings, strict=True)
        for declared in poll.declared
        for number in own[declared]
    }
    whole = len(winners) == seats and winners <= set(election.standing)
    return Result(election, tuple(sorted(winners)) if whole else None, roll.numbers)


def check_matched(
    options: ReadOptions,
    matched: Collection[Given],
    candidates: Sequence[Candidate] = (),
    file: str = "",
) -> None:
    """An option that changes nothing may be mistyped. One that was to change votes is an error."""
    for option, value in (given for given in options.to_match() if given not in matched):
        if option in _HARMLESS:
            said = (
                f"{file and f'{file}: '}{option} {quote(value)} was not used: {_HARMLESS[option]}"
            )
            warnings.warn(said, UnusedOptionWarning, stacklevel=4)
        elif value:
            names = listed((candidate.name for candidate in candidates), 20)
            raise InputError(
                f"{option}: {quote(value)} matches no candidate{names and f'; they are {names}'}"
            )
        else:
            raise InputError(
                f"{option} matches nothing: it is for a sheet that gives each candidate a number"
            )


def _seats(polls: Sequence[Poll], source: Source) -> int:
    stated = list(dict.fromkeys(poll.seats for poll in polls if poll.seats is not None))
    if (wanted := source.options.seats) is not None:
        source.notes.extend(
            f"The file's number of seats, {seats}, was replaced by {wanted}."
            for seats in stated
            if seats != wanted
        )
        return wanted
    if len(stated) > 1:
        choice = advice.one_of("--seats", list(map(str, stated)))
        raise InputError(
            f"the files differ in their seats; if they are one election, give {choice}"
        )
    if stated:
        return stated[0]
    if source.options.default_seats is None:
        raise InputError("this format does not say how many seats there are; give --seats")
    return source.options.default_seats
