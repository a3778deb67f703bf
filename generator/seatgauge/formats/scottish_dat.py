"""Scottish .dat files: a title, four totals, `Name, Party` lines, then each candidate's rank."""

import re
from collections.abc import Iterator

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, in_order
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.text import quote, tidy, weight, whole_number

_TOTALS = r"[ \t]*\d+[ \t]+\d+[ \t]+\d+[ \t]+\d+[ \t,;]*\n"
# A title, the totals and a name. In a BLT file four numbers are followed by more numbers.
_START = re.compile(rf"\s*(?!#|\d+[ \t]+\d+\s)[^\n]+\n\s*{_TOTALS}\s*\"?[^\W\d]")
_PARTY = re.compile(r"(.+)[,;\t](.+)")
_NUMBERS = re.compile(r"[\d\s]+")


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text[:20_000]))


def read(source: Source) -> Poll:
    numbered = enumerate(source.text.split("\n"), 1)
    lines = [(line, text) for line, raw in numbered if (text := raw.strip(" \t,;"))]
    totals_line, totals = lines[1] if len(lines) > 1 else (1, "")
    numbers = [n for token in totals.split() if (n := whole_number(token)) is not None]
    if len(numbers) != 4 or len(totals.split()) != 4:
        cause = (
            "expected a title, and then the numbers of seats, candidates, ballot types and voters"
        )
        raise InputError(cause, line=totals_line)
    seats, size, types, voters = numbers
    check_size(size, None, totals_line)
    candidates = [_candidate(text, line, size) for line, text in lines[2 : 2 + size]]
    if len(candidates) < size:
        cause = f"the header says {size} candidates, but {len(candidates)} follow; is it cut short?"
        raise InputError(cause, line=totals_line)
    box, rows = BallotBox(), lines[2 + size :]
    for line, text in rows:
        count, *ranks = text.split()
        if len(ranks) != size:
            cause = f"expected a count and {size} ranks, but found {quote(text)}"
            raise InputError(cause, line=line)
        box.add(in_order(_marks(ranks, line)), weight(count, line), line)
    for kind, stated, found in (
        ("ballot types", types, len(rows)),
        ("voters", voters, box.ballots),
    ):
        if stated != found:
            cause = f"the header says {stated:,} {kind}, but the file holds {found:,}"
            raise InputError(cause + "; is it cut short?" * (found < stated), line=totals_line)
    return Poll(candidates, box, voters, seats, tidy(lines[0][1]), line=totals_line, numbered=True)


def _candidate(text: str, line: int, size: int) -> Candidate:
    if _NUMBERS.fullmatch(text):
        raise InputError(f"a ballot before the last of the header's {size} candidates", line=line)
    name, party = found.groups() if (found := _PARTY.fullmatch(text)) else (text, "")
    return Candidate(tidy(name), tidy(party), source_text=text)


def _marks(ranks: list[str], line: int) -> Iterator[tuple[int, int]]:
    for candidate, text in enumerate(ranks, 1):
        rank = whole_number(text)
        if rank is None or rank > len(ranks):
            raise InputError(f"{quote(text)} is not a rank from 0 to {len(ranks)}", line=line)
        if rank:
            yield rank, candidate


FORMAT = Format((), recognises, read)
