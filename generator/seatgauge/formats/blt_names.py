"""The end of a BLT file: candidates and title, in the many dialects that councils use."""

import re
from typing import NamedTuple

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats.text import quote, tidy

_ALTERNATIVE = re.compile(r"#\s*ALTERNATIVE NAME \d+:")
_WRAPPED = re.compile(r'"((?:[^"]|"")*)"')
_PART = re.compile(r'"([^"]*)"|(#.*)|((?:[^"#]|(?<=\S)#|#(?=\d))+)|(")')
_PARTY = re.compile(r"(.+?)\s*(?:\([^()]*\)\s*)?\(([^()]+)[)_]")


class _Part(NamedTuple):
    text: str
    quoted: bool


class _Line(NamedTuple):
    number: int
    raw: str
    parts: list[_Part]


def read(text: str, start: int, size: int, stray_commas: bool) -> tuple[list[Candidate], str]:
    """The candidates and the title. What follows the title is a source or a comment."""
    lines = [
        _Line(number, raw.strip(), parts)
        for number, raw in enumerate(text.split("\n"), start)
        if (parts := _parts(raw, number, stray_commas))
    ]
    if len(lines) == 1 or any(sum(p.quoted for p in line.parts) > 2 for line in lines[:size]):
        lines = _one_to_a_line(lines, size)
    for line in lines[: size + 1]:
        if re.fullmatch(r"[\d\s=-]+\s0|0", line.raw):
            raise InputError("a ballot after the 0 that closes the ballots", line=line.number)
    if len(lines) <= size:
        cause = (
            f"the header says {size} candidates, so {size} names and a title should follow the "
            f"ballots, but there are {len(lines)} in all; is the file cut short?"
        )
        raise InputError(cause, line=lines[-1].number if lines else start)
    title = lines[size]
    if len(lines) > size + 1 and all(_has_party(line) for line in lines[: size + 1]):
        raise InputError(f"more names than the header's {size} candidates", line=title.number)
    party_first = all(_could_be_party_first(line) for line in lines[:size])
    return [_candidate(line, party_first) for line in lines[:size]], title.parts[0].text


def _parts(raw: str, line: int, stray_commas: bool) -> list[_Part]:
    text = _ALTERNATIVE.sub("", raw).strip(" \t,;")
    if '"' not in text and text.startswith("\u201c"):
        text = text.replace("\u201c", '"').replace("\u201d", '"')
    if '""' in text and (wrapped := _WRAPPED.fullmatch(text)):  # It went through a CSV writer.
        text = wrapped[1].replace('""', '"')
    parts = []
    for found in _PART.finditer(text):
        if found[4]:
            cause = f"a quotation mark in {quote(raw)} is not closed; is the file cut short?"
            raise InputError(cause, line=line)
        if found[1] is not None:
            parts.append(_Part(tidy(found[1]), True))
        elif bare := (found[3] or "").strip(" \t,;"):
            parts.append(_Part(tidy(bare.replace(",", " ") if stray_commas else bare), False))
    return parts


def _one_to_a_line(lines: list[_Line], size: int) -> list[_Line]:
    """Names that run on along a line, each alone or followed by its party."""
    parts = [(line.number, part) for line in lines for part in line.parts]
    step = 2 if len(parts) == 2 * size + 1 else 1
    if len(parts) > size + 3 and step == 1:
        cause = f"{len(parts)} names and titles for the header's {size} candidates"
        raise InputError(cause, line=lines[0].number)
    groups = [parts[start : start + step] for start in range(0, len(parts), step)]
    return [
        _Line(group[0][0], " ".join(f'"{p.text}"' for _, p in group), [p for _, p in group])
        for group in groups
    ]


def _has_party(line: _Line) -> bool:
    return len(line.parts) > 1 or bool(_PARTY.fullmatch(line.parts[0].text))


def _could_be_party_first(line: _Line) -> bool:
    """As in: Con "Alan MARTIN"."""
    if [part.quoted for part in line.parts] != [False, True]:
        return False
    return " " not in line.parts[0].text and " " in line.parts[1].text


def _candidate(line: _Line, party_first: bool) -> Candidate:
    texts = [part.text for part in line.parts]
    if party_first:
        party, name = texts
    elif len(texts) == 2 and line.parts[1].quoted:
        name, party = texts
    elif len(texts) == 1 and line.parts[0].quoted:
        name, party = texts[0], ""
    else:  # Bare text, perhaps with a nickname in quotes and a party in brackets.
        name = " ".join(f'"{p.text}"' if p.quoted else p.text for p in line.parts)
        name, party = found.groups() if (found := _PARTY.fullmatch(name)) else (name, "")
    if not name:
        raise InputError("a candidate has no name", line=line.number)
    if re.fullmatch(r"\([^()]*\)|\W*", party):
        party = party.strip("(). -")
    return Candidate(name, party, source_text=line.raw)
