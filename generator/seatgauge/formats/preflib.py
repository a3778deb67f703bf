"""PrefLib's ordinal formats: .soc, .soi, .toc and .toi."""

import re

from seatgauge.election import Candidate, check_ballots, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.text import candidate_number, quote, tidy, weight, whole_number

_TYPES = ("soc", "soi", "toc", "toi")
_ENTRY = r"\s*(?:\{[^{}]*\}|[^{},\s]+)\s*"
_Fields = dict[str, tuple[str, int]]  # each header field's value and line


def recognises(source: Source) -> bool:
    head = source.text[:20_000]
    return "#" in head and bool(re.search(r"(?im)^\s?[ \t]*# *NUMBER ALTERNATIVES *:", head))


def read(source: Source) -> Poll:
    lines = [(n, line.strip(" \t,;")) for n, line in enumerate(source.text.split("\n"), 1)]
    fields: _Fields = {}
    for number, line in lines:
        if line.startswith("#"):
            key, _, value = line[1:].partition(":")
            fields[tidy(key).upper()] = tidy(value), number
    size, size_line = _number(fields, "NUMBER ALTERNATIVES")
    check_size(size, None, size_line)
    voters, voters_line = _number(fields, "NUMBER VOTERS")
    check_ballots(voters, voters_line)
    kind, kind_line = fields.get("DATA TYPE", ("toi", 1))
    if kind.lower() not in _TYPES:
        raise InputError(f"PrefLib data of type {quote(kind)} holds no rankings", line=kind_line)
    first = 0 if "ALTERNATIVE NAME 0" in fields else 1
    candidates = _candidates(fields, size, size_line, first)
    box, orders = BallotBox(), 0
    for number, line in lines:
        if line and not line.startswith("#"):
            count, ranks = order(line, number, size, first)
            if kind.lower().endswith("c") and sum(map(len, ranks)) < size:
                cause = f"a .{kind} file ranks every candidate, but this line does not"
                raise InputError(f"{cause}; is the file cut short?", line=number)
            box.add(ranks, count, number)
            orders += 1
    for key, found in (("NUMBER VOTERS", box.ballots), ("NUMBER UNIQUE ORDERS", orders)):
        if key in fields and (stated := _number(fields, key))[0] != found:
            cause = f"{key} says {stated[0]:,}, but the file holds {found:,}; is it cut short?"
            raise InputError(cause, line=stated[1])
    return Poll(candidates, box, voters, title=fields.get("TITLE", ("", 0))[0], numbered=True)


def _number(fields: _Fields, key: str) -> tuple[int, int]:
    if key not in fields:
        raise InputError(f"the header has no '# {key}:' line", line=1)
    text, line = fields[key]
    if (number := whole_number(text)) is None:
        raise InputError(f"{key} is {quote(text)}, not a whole number within the limits", line=line)
    return number, line


def _candidates(fields: _Fields, size: int, line: int, first: int) -> list[Candidate]:
    keys = [f"ALTERNATIVE NAME {number}" for number in range(first, first + size)]
    named = {key for key, (name, _) in fields.items() if key.startswith("ALTERNATIVE N") and name}
    if odd := sorted(named ^ set(keys)):
        problem = "is one too many" if odd[0] in named else "is missing"
        raise InputError(f"the header says {size} alternatives, but {odd[0]} {problem}", line=line)
    texts = [fields[key][0] for key in keys]
    return [Candidate(re.sub(r'^"(.+)"$', r"\1", text), source_text=text) for text in texts]


def order(text: str, line: int, size: int, first: int) -> tuple[int, list[Rank]]:
    count, colon, ranking = text.partition(":")
    ranking = ranking.replace(";", ",").strip()
    if not colon or (ranking and not re.fullmatch(f"{_ENTRY}(?:,{_ENTRY})*", ranking)):
        raise InputError(f"expected 'count: 1,2,{{3,4}}', but found {quote(text)}", line=line)
    ranks = [
        tuple(candidate_number(name, size, line, first) for name in re.findall(r"[^{},\s]+", entry))
        for entry in re.findall(_ENTRY, ranking)
    ]
    return weight(count.strip(), line), ranks


FORMAT = Format(tuple(f".{kind}" for kind in _TYPES), recognises, read)
