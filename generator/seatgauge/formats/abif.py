"""ABIF, the Aggregated Ballot Information Format: lines like `42: Ash > Elm = [Red Oak]`."""

import json
import re
from contextlib import suppress
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.text import clean, name_key, quote, tidy, weight

_NAME = r'\[[^\]]*\]|"[^"]*"|[^\s\[\]"{}<>=,;:/*#]+'
_ENTRY = re.compile(rf"\s*({_NAME})\s*(?:/\s*(-?[0-9]{{1,9}}(?:\.[0-9]{{1,9}})?)\s*)?([>=,]|\Z)")
_DECLARATION = re.compile(rf"=\s*({_NAME})\s*:\s*({_NAME})|(\[[^\]]*\])\s*:\s*({_NAME})")
_CONTENT = re.compile(r'(?:\[[^\]]*\]|"[^"]*"|(?!:\s*\{)[^#])*')  # up to a comment or extra data
_FIELD = re.compile(r'[{,]\s*"?(title|seats|ballot_type)"?\s*:\s*("(?:[^"\\]|\\.)*"|[0-9]{1,9})')
_BALLOT = re.compile(r"[0-9][0-9.,]*\s*:(?![0-9]{2}[:,;\s])")  # and not a time of day


class _Entry(NamedTuple):
    token: str
    score: float | None
    joint: str  # what follows it


class _Roll:
    """Candidates, numbered as they are declared or first appear."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._numbers: dict[str, int] = {}

    def declare(self, token: str, name: str, line: int) -> None:
        if token in self._numbers:
            self.names[self._numbers[token] - 1] = name
        else:
            self._numbers[token] = self.number(name, line)

    def number(self, token: str, line: int) -> int:
        if token not in self._numbers:
            keys = [name_key(name) for name in self.names]
            if name_key(token) not in keys:
                check_size(len(keys) + 1, None, line)
                self.names.append(token)
            self._numbers[token] = [*keys, name_key(token)].index(name_key(token)) + 1
        return self._numbers[token]


def recognises(source: Source) -> bool:
    if ":" not in (head := source.text[:200_000]):
        return False
    lines = (line.strip() for line in head.split("\n"))
    ballots = list(islice((line for line in lines if line and line[0] not in "#{=[@"), 20))
    signed = any(">" in line or "/" in line for line in ballots) or re.search("(?m)^[={]", head)
    return bool(ballots and signed) and all(map(_BALLOT.match, ballots))


def read(source: Source) -> Poll:
    roll, box, fields, ballots = _Roll(), BallotBox(), dict[str, str](), []
    for line, raw in enumerate(source.text.split("\n"), 1):
        if raw.lstrip().startswith("{"):
            fields |= _fields(raw)
        elif not (text := next(_CONTENT.finditer(raw))[0].strip().rstrip(" \t,;")):
            continue
        elif found := _DECLARATION.fullmatch(text):
            token, name = (found[1], found[2]) if found[1] else (found[4], found[3])
            roll.declare(_bare(token, line), _bare(name, line), line)
        elif _BALLOT.match(text) or re.match(r"[-0-9.]+\s*:", text):
            count, _, order = text.partition(":")
            ballots.append((line, count, order))
        else:
            cause = f"expected an ABIF line like '42: Ash > Elm', but found {quote(text)}"
            raise InputError(cause, line=line)
    if (kind := fields.get("ballot_type", "")) in ("approval", "choose_many"):
        raise InputError(f"these ballots are of type {kind!r}, and hold no rankings")
    declared = len(roll.names)
    parsed = [
        (n, weight(count.strip(), n), _entries(order.strip(), n)) for n, count, order in ballots
    ]
    if source.options.overvote != "equal":
        _refuse_approvals([entries for _, _, entries in parsed])
    for line, voters, entries in parsed:
        box.add(_ranks(entries, roll, line, source), voters, line)
    if declared and (others := roll.names[declared:]):
        source.notes.append(f"Candidates who are ranked but not declared: {', '.join(others)}.")
    seats = int(fields["seats"]) if re.fullmatch("[0-9]{1,9}", fields.get("seats", "")) else None
    candidates = [Candidate(name, source_text=name) for name in roll.names]
    return Poll(candidates, box, sum(own[1] for own in parsed), seats, fields.get("title", ""))


def _fields(text: str) -> dict[str, str]:
    """Metadata is like JSON, but its keys may be bare."""
    fields = {}
    for key, value in _FIELD.findall(text):
        with suppress(ValueError):
            fields[key] = clean(str(json.loads(value)))
    return fields


def _bare(token: str, line: int) -> str:
    if not (name := tidy(token[1:-1] if token[0] in '["' else token)):
        raise InputError("a candidate has no name", line=line)
    return name


def _entries(order: str, line: int) -> list[_Entry]:
    entries, place = list[_Entry](), 0
    while place < len(order) or (entries and entries[-1].joint):
        if not (found := _ENTRY.match(order, place)):
            cause = f"expected names joined by > or =, but found {quote(order)}"
            raise InputError(f"{cause}; a name with spaces goes in [brackets]", line=line)
        entries.append(
            _Entry(_bare(found[1], line), float(found[2]) if found[2] else None, found[3])
        )
        place = found.end()
    return entries


def _refuse_approvals(ballots: list[list[_Entry]]) -> None:
    """Ballots that only say yes or no to each candidate would all be read as overvotes."""
    scores = {entry.score for entries in ballots for entry in entries} - {0}
    approved = [[entry for entry in entries if entry.score != 0] for entries in ballots]
    joints = {entry.joint for entries in approved for entry in entries[:-1]}
    if len(scores) == 1 and joints and joints <= ({"="} if None in scores else {"=", ","}):
        score = scores.pop()
        cause = f"every score is {score:g}" if score else "no ballot puts one name above another"
        raise InputError(f"{cause}: these are approval ballots, and hold no rankings")


def _ranks(entries: list[_Entry], roll: _Roll, line: int, source: Source) -> list[Rank]:
    numbers = [roll.number(entry.token, line) for entry in entries]
    scores = [entry.score for entry in entries if entry.score is not None]
    if any(entry.joint == "," for entry in entries):
        if len(scores) < len(entries):
            raise InputError("commas give no order; join the names by > or =", line=line)
        source.notes.append("Scores were read as an order, and equal scores as an equal ranking.")
        scored = sorted(zip(scores, numbers, strict=True), reverse=True)
        return [tuple(n for _, n in equal) for _, equal in groupby(scored, lambda pair: pair[0])]
    if any(earlier < later for earlier, later in pairwise(scores)):
        raise InputError("the scores rise along this ballot, against its order", line=line)
    if scores:
        source.notes.append("The scores were left out; only the order counts.")
    ranks: list[Rank] = [()]
    for entry, number in zip(entries, numbers, strict=True):
        ranks[-1] += (number,)
        if entry.joint == ">":
            ranks.append(())
    return ranks


FORMAT = Format((".abif",), recognises, read)
