"""Writing an election as BLT, PrefLib or CSV, and saying what the format cannot hold."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from seatgauge.election import Election, Irregularities
from seatgauge.errors import InputError
from seatgauge.formats import advice, non_names, read_poll
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.formats.text import as_text_cell, clean, quote

_BLOCK = 2000  # ballot types turned into Python lists at a time


@dataclass(frozen=True)
class Writer:
    name: str
    lines: Callable[[Election, Path], Iterator[str]]
    holds_seats: bool = True
    holds_withdrawn: bool = False
    holds_ties: bool = False


def write_election(election: Election, path: str | os.PathLike[str]) -> tuple[str, ...]:
    """Write BLT (.blt), PrefLib (.soi; with ties, .toi) or CSV (.csv), by the extension.

    Returns a note on each thing that the format cannot hold.
    """
    path = Path(path)
    writer, notes = writer_for(path), []
    if not writer.holds_withdrawn and len(election.standing) < len(election.candidates):
        gone = ", ".join(c.name for c in election.candidates if c.withdrawn)
        notes.append(
            f"{writer.name} cannot mark a candidate as withdrawn, so these are left out and the "
            f"others numbered afresh: {gone}."
        )
        election = _without_withdrawn(election)
    if election.tied is not None:
        if not writer.holds_ties:
            cause = "this type of file cannot hold equal rankings; write .blt or .toi instead"
            raise InputError(cause, file=str(path))
        notes.append("The equal rankings are kept; give --overvote equal when reading it.")
    if path.suffix.lower().endswith("c") and not _is_complete(election):
        other = ".soi" if election.tied is None else ".toi"
        cause = f"this type of file ranks every candidate on every ballot; write {other} instead"
        raise InputError(cause, file=str(path))
    notes += _losses(election, writer, path)
    _save(writer.lines(election, path), path)
    return tuple(notes)


def writer_for(path: Path) -> Writer:
    if path.suffix.lower() not in WRITERS:
        cause = f"the extension chooses the format to write: use one of {', '.join(WRITERS)}"
        raise InputError(cause, file=str(path))
    return WRITERS[path.suffix.lower()]


def _blt(election: Election, path: Path) -> Iterator[str]:
    def quoted(text: str) -> str:  # BLT has no way to escape a quotation mark.
        return '"' + clean(text).replace('"', "'") + '"'

    yield f"{len(election.candidates)} {election.seats}"
    if withdrawn := [f"-{n}" for n, c in enumerate(election.candidates, 1) if c.withdrawn]:
        yield " ".join(withdrawn)
    ballots = _ballots(election, "=".join)
    yield from (f"{weight} {' '.join(ranking)} 0" for weight, ranking in ballots)
    yield "0"
    parties = any(candidate.party for candidate in election.candidates)
    for candidate in election.candidates:
        yield quoted(candidate.name) + f" {quoted(candidate.party)}" * parties
    yield quoted(_title(election, path))


def _preflib(election: Election, path: Path) -> Iterator[str]:
    fields = {
        "FILE NAME": clean(path.name),
        "TITLE": clean(election.title),
        "DESCRIPTION": "",
        "DATA TYPE": path.suffix[1:].lower(),
        "MODIFICATION TYPE": "induced",
        "RELATES TO": "",
        "RELATED FILES": "",
        "PUBLICATION DATE": "",
        "MODIFICATION DATE": "",
        "NUMBER ALTERNATIVES": len(election.candidates),
        "NUMBER VOTERS": election.voters,
        "NUMBER UNIQUE ORDERS": len(election.weights),
    }
    yield from (f"# {key}: {value}" for key, value in fields.items())
    for number, candidate in enumerate(election.candidates, 1):
        name = clean(candidate.name)
        # A reader takes off outer quotation marks, and what a spreadsheet leaves at a line's end.
        fragile = name.endswith(('"', ",", ";")) and (name[0] == '"' or name[-1] != '"')
        yield f"# ALTERNATIVE NAME {number}: " + (f'"{name}"' if fragile else name)
    ballots = _ballots(election, lambda equals: "{" + ",".join(equals) + "}")
    yield from (f"{weight}: {','.join(ranking)}" for weight, ranking in ballots)


def _csv(election: Election, path: Path) -> Iterator[str]:
    """scot-elex's layout: the one CSV that holds seats, parties and unranked candidates."""

    def cell(text: str) -> str:  # VoteKit drops empty cells, and then misses the party.
        return '"' + (as_text_cell(clean(text)) or " ").replace('"', '""') + '",'

    yield f"{len(election.candidates)},{election.seats},"
    yield from (f"{weight},{','.join(ranking)}," for weight, ranking in _ballots(election))
    for number, candidate in enumerate(election.candidates, 1):
        yield f'"Candidate {number}",{cell(candidate.name)}{cell(candidate.party)}'
    yield cell(_title(election, path).replace('"', "'"))


_PREFLIB = Writer("PrefLib", _preflib, holds_seats=False)
WRITERS = {
    ".blt": Writer("BLT", _blt, holds_withdrawn=True, holds_ties=True),
    ".csv": Writer("CSV", _csv),
    **dict.fromkeys((".soi", ".soc"), _PREFLIB),
    **dict.fromkeys((".toi", ".toc"), replace(_PREFLIB, holds_ties=True)),
}


def _ballots(
    election: Election, tie: Callable[[Iterable[str]], str] | None = None
) -> Iterator[tuple[int, list[str]]]:
    """The most common first. `tie` spells out equals."""
    numerals = [str(number) for number in range(len(election.candidates) + 1)]
    order = np.argsort(-election.weights, kind="stable")
    if tie and election.tied is not None:
        for ranking, weight in map(election.ballots.__getitem__, order):
            yield weight, [tie(map(str, r)) if isinstance(r, tuple) else str(r) for r in ranking]
        return
    for start in range(0, len(order), _BLOCK):
        rows = order[start : start + _BLOCK]
        for weight, row in zip(
            election.weights[rows].tolist(), election.rankings[rows].tolist(), strict=True
        ):
            yield weight, [numerals[number] for number in row if number]


def _title(election: Election, path: Path) -> str:
    return clean(election.title) or clean(path.stem) or "Election"


def _is_complete(election: Election) -> bool:
    return election.rankings.shape[1] == len(election.candidates) and bool(election.rankings.all())


def _without_withdrawn(election: Election) -> Election:
    numbers = np.zeros(len(election.candidates) + 1, election.rankings.dtype)
    numbers[list(election.standing)] = np.arange(1, len(election.standing) + 1)
    standing = tuple(c for c in election.candidates if not c.withdrawn)
    return replace(election, candidates=standing, rankings=numbers[election.rankings])


def _losses(election: Election, writer: Writer, path: Path) -> list[str]:
    """What comes back different when the candidates and the title are written and read."""
    everyone = np.array([election.standing], election.rankings.dtype)
    sample = replace(election, rankings=everyone, weights=np.ones(1, np.int64), tied=None)
    data = "".join(f"{line}\n" for line in writer.lines(sample, path)).encode()
    try:
        back = read_poll(Source(data, ReadOptions()), path.name)
    except InputError as error:
        cause = f"{writer.name} cannot hold these names or this title ({error.cause})"
        raise InputError(cause, file=str(path)) from None
    notes = []
    if not writer.holds_seats:
        notes.append(
            f"{writer.name} cannot hold the number of seats; give --seats when reading it."
        )
    if election.lots:
        notes.append(f"{writer.name} cannot hold the lots that settled ties, which are left out.")
    pairs = list(zip(election.candidates, back.candidates, strict=True))
    texts = [(ours.name, theirs.name) for ours, theirs in pairs]
    if any(c.party for c in back.candidates):
        texts += [(ours.party, theirs.party) for ours, theirs in pairs]
    elif any(c.party for c in election.candidates):
        notes.append(f"{writer.name} cannot hold the parties, which are left out.")
    texts += [(election.title, back.title)] if election.title else []
    notes += [
        f"{writer.name} cannot hold {quote(ours)}, which is read back as {quote(theirs)}."
        for ours, theirs in dict.fromkeys(texts)
        if ours != theirs
    ]
    marks = non_names.marks_among([c.name for c in back.candidates])
    notes += [
        f"{quote(c.name)} is read back as no candidate, unless you give {advice.candidate(c.name)}."
        for c in back.candidates
        if c.name in marks and not non_names.may_be_a_name(c.name)
    ]
    if election.irregularities != Irregularities():
        notes.append("Irregular ballots are written as they are counted; blank ones are left out.")
    return notes


def _save(lines: Iterator[str], path: Path) -> None:
    """Whole or not at all: a file that was there stays until the new one is complete."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".seatgauge-{os.urandom(6).hex()}.part")
    try:
        try:
            with draft.open("x", encoding="utf-8", newline="\n") as stream:
                stream.writelines(f"{line}\n" for line in lines)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(path)) from None
