"""The end of a BLT file: candidates and title, in the many dialects that councils use."""

import re
from itertools import accumulate
from typing import NamedTuple

from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.formats.text import quote, tidy

_ALTERNATIVE = re.compile(r"#\s*ALTERNATIVE NAME \d+:")
_WRAPPED = re.compile(r'"((?:[^"]|"")*)"')
_NICKNAME = r'(?<=[\s("])"\w(?:[^"]*[^\s"])?"(?!\w)'  # in quotation marks, within a quoted name
_PART = re.compile(rf'"((?:{_NICKNAME}|[^"])*)"|(#.*)|((?:[^"#]|(?<=\S)#|#(?=\d))+)|(")')
_PARTY = re.compile(r"(.+?)\s*(?:\([^()]*\)\s*)?\(([^()]+)[)_]")
_NAME_AND_PARTY = re.compile(r'([^"#(,;\t]+)[,;\t]([^"#,;\t]+)')
_PARTY_LIKE = re.compile(
    r"^(?:[A-Z]{2,5}|Con|Lab|Ind|Greens?|)$|(?i:\b(?:party|independent|labou?r|conservative|"
    r"liberal|democrat|republican|socialist|alliance|scottish)s?\b)"
)
_MOST_AFTER_NAMES = 3  # a title, a source and a comment
_ALL_NAMES = "Names that share a line were each taken for a candidate, and none for a party."


class _Part(NamedTuple):
    text: str
    quoted: bool


class _Line(NamedTuple):
    number: int
    raw: str
    parts: list[_Part]


def read(
    text: str, start: int, size: int, stray_commas: bool, notes: list[str]
) -> tuple[list[Candidate], str]:
    """The candidates and the title. What follows the title is a source or a comment."""
    lines = [
        _Line(number, raw.strip(), parts)
        for number, raw in enumerate(text.split("\n"), start)
        if (parts := _parts(raw, number, stray_commas))
    ]
    if len(lines) == 1 or any(sum(p.quoted for p in line.parts) > 2 for line in lines[:size]):
        lines = _one_to_a_line(lines, size, notes)
    elif _two_to_a_line(lines, size):
        notes.append(_ALL_NAMES)
        lines = _regrouped(lines, 1)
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
    if cut := _cut_at_parties(lines[:size]):
        notes.append("What follows the comma after a name was read as the candidate's party.")
        return cut, title.parts[0].text
    party_first = all(_could_be_party_first(line) for line in lines[:size])
    return [_candidate(line, party_first) for line in lines[:size]], title.parts[0].text


def _parts(raw: str, line: int, stray_commas: bool) -> list[_Part]:
    text = _ALTERNATIVE.sub("", raw).strip(" \t,;")
    text = re.sub(r'\\("\w[^"]*)\\"(?=.*")', r'\1"', text)  # a nickname's quotes, escaped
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


def _one_to_a_line(lines: list[_Line], size: int, notes: list[str]) -> list[_Line]:
    """Names that run on along a line, each alone or followed by its party."""
    texts = [part.text for line in lines for part in line.parts]
    paired, plain = len(texts) == 2 * size + 1, len(texts) <= size + _MOST_AFTER_NAMES
    if not paired and not plain:
        cause = f"{len(texts)} names and titles for the header's {size} candidates"
        raise InputError(cause, line=lines[0].number)
    if paired and plain:
        paired = _look_like_parties(texts[1::2])
        notes += [] if paired else [_ALL_NAMES]
    return _regrouped(lines, 2 if paired else 1)


def _two_to_a_line(lines: list[_Line], size: int) -> bool:
    """Whether "Ash" "Elm" is two candidates, as droop allows, and not a name and a party."""
    widths = [len(line.parts) for line in lines]
    totals = list(accumulate(widths))
    if size not in totals or not size < totals[-1] <= size + _MOST_AFTER_NAMES:
        return False
    named = totals.index(size) + 1
    pairs = [line for line in lines[:named] if len(line.parts) == 2]
    if not pairs or max(widths[named:]) > 1 or not all(p.quoted for n in pairs for p in n.parts):
        return False
    if _look_like_parties([line.parts[1].text for line in pairs]):
        return False
    # With too few lines for a candidate on each, or with every line full, it is two candidates.
    if len(lines) <= size or (len(pairs) > 1 and set(widths[: named - 1]) == {2}):
        return True
    cause = (
        f"{quote(pairs[0].raw)} could be two candidates, or a name and a party. Write one "
        'candidate to a line, with "" after each name that has no party'
    )
    raise InputError(cause, line=pairs[0].number)


def _look_like_parties(texts: list[str]) -> bool:
    return len(set(texts)) < len(texts) or any(map(_PARTY_LIKE.search, texts))


def _cut_at_parties(lines: list[_Line]) -> list[Candidate]:
    """For bare lines like `Red ASH,Tree`, but not `ASH, Red`: it takes two signs of three."""
    found = [_NAME_AND_PARTY.fullmatch(line.raw.rstrip(" \t,;")) for line in lines]
    cuts = [cut for cut in found if cut]
    signs = (
        all(" " in cut[1].strip() for cut in cuts),
        not any(cut[2].startswith(" ") for cut in cuts),
        _look_like_parties([tidy(cut[2]) for cut in cuts]),
    )
    if 2 * len(cuts) <= len(lines) or sum(signs) < 2:
        return []
    return [
        Candidate(tidy(cut[1]), tidy(cut[2]), source_text=line.raw)
        if cut
        else _candidate(line, False)
        for line, cut in zip(lines, found, strict=True)
    ]


def _regrouped(lines: list[_Line], step: int) -> list[_Line]:
    parts = [(line.number, part) for line in lines for part in line.parts]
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
