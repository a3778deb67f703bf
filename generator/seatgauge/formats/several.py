"""Several files as one election: that each is given once, and that they belong together."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, combinations
from pathlib import Path

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import Rank, one_by_one
from seatgauge.formats.base import Poll
from seatgauge.formats.spellings import WRITE_IN
from seatgauge.formats.text import counted, listed, name_key

_PAST_CHANCE = 10  # different ballots: two small batches may well be alike


def refuse_copies(paths: Sequence[Path]) -> None:
    seen: dict[object, int] = {}
    for place, path in enumerate(paths):
        identity: object = path.resolve()
        if path.is_file():
            with suppress(OSError), path.open("rb") as stream:  # Its reader will say what is wrong.
                identity = hashlib.file_digest(stream, "sha256").digest()
        if (first := seen.setdefault(identity, place)) != place:
            same = path.resolve() == paths[first].resolve()
            cause = "the same file is given twice" if same else f"this is a copy of {paths[first]}"
            raise InputError(f"{cause}; its ballots would count twice", file=str(path))


def labels(paths: Sequence[Path]) -> list[str]:
    """Their names, with their folders where two are the same. A page may show them."""
    uses = Counter(path.name for path in paths)
    return [p.name if uses[p.name] == 1 else f"{p.absolute().parent.name}/{p.name}" for p in paths]


def in_brief(paths: Sequence[Path]) -> str:
    """To head a message about them all."""
    return f"{paths[0]} and {len(paths) - 1} more" if len(paths) > 1 else str(paths[0])


def notes_of(files: Sequence[str], notes: Sequence[list[str]]) -> list[str]:
    """Each file's notes, under its name unless they hold for all and count nothing."""
    shared = {note for note in set(notes[0]).intersection(*notes) if not re.search(r"\d", note)}
    return [
        note if len(files) == 1 or note in shared else f"{file}: {note}"
        for file, own in zip(files, notes, strict=True)
        for note in own
    ]


def title(polls: Sequence[Poll]) -> str:
    """One county's title is not the whole election's."""
    titles = {poll.title for poll in polls} - {""}
    return titles.pop() if len(titles) == 1 else ""


def check(
    polls: Sequence[Poll],
    files: Sequence[str],
    meanings: Sequence[dict[int, Rank]],
    candidates: Sequence[Candidate],
    notes: list[str],
) -> None:
    sizes = (
        f"{file} ({counted(p.records, 'record')})" for file, p in zip(files, polls, strict=True)
    )
    notes.insert(0, f"Read as one election: {', '.join(sizes)}.")
    people = {n for n, c in enumerate(candidates, 1) if not WRITE_IN.search(name_key(c.name))}
    named = [people.intersection(chain(*own.values())) for own in meanings]
    for place, own in enumerate(named):
        others = set[int]().union(*named[:place], *named[place + 1 :])
        alone = listed(candidates[number - 1].name for number in sorted(own - others))
        if own and others and own.isdisjoint(others):
            raise InputError(
                f"{files[place]} shares no candidate with the other files, so it may be another "
                f"election. It has {alone}; if these have other names there, join them with --alias"
            )
        if alone:
            notes.append(f"Only {files[place]} names {alone}.")
    for number, candidate in enumerate(candidates, 1):
        out = [
            (file, poll.candidates[n - 1].withdrawn)
            for file, poll, own in zip(files, polls, meanings, strict=True)
            for n, rank in own.items()
            if rank == (number,)
        ]
        if candidate.withdrawn and len({withdrawn for _, withdrawn in out}) > 1:
            where = ", ".join(file for file, withdrawn in out if withdrawn)
            notes.append(
                f"{candidate.name!r} has withdrawn only in {where}, but was passed over in all."
            )
    for a, b in combinations(range(len(polls)), 2):
        if 0 < polls[a].box.ballots == polls[b].box.ballots:
            ballots = _ballots(polls[a], meanings[a])
            if ballots == _ballots(polls[b], meanings[b]):
                cause = f"{files[a]} and {files[b]} hold just the same ballots"
                if len(ballots) >= _PAST_CHANCE:
                    raise InputError(f"{cause}, which would count twice")
                notes.append(f"{cause}. If one is a copy, they were counted twice.")


def _ballots(poll: Poll, meanings: dict[int, Rank]) -> Counter[tuple[frozenset[int], ...]]:
    found = Counter[tuple[frozenset[int], ...]]()
    blocks = (one_by_one(*block) for block in poll.box.blocks)
    for ranks, weight in chain(poll.box.marked.items(), *blocks):
        marked = (frozenset(chain(*(meanings.get(n, (n,)) for n in rank))) for rank in ranks)
        found[tuple(filter(None, marked))] += weight
    return found
