"""BLT files, as councils, OpaVote and droop write them.

A ballot must end on its own line. Read as a stream of numbers, a line that lost its final 0 would
run into the next and give a wrong election without any sign. Stack Exchange writes a line for each
voter, with 0 for a skipped rank.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from seatgauge.election import check_size
from seatgauge.errors import InputError
from seatgauge.formats import blt_names
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.bulk import read_in_bulk
from seatgauge.formats.text import candidate_number, quote, tidy, weight, whole_number

_HEADER = re.compile(
    r"^[ \t]*(-?\d{1,18})[ \t]+(-?\d{1,18})(?![\d.])[,;]*", re.MULTILINE | re.ASCII
)
_END = re.compile(r'\n[ \t]*0(?=[ \t,;]*(?:$|["#\u201c]))', re.MULTILINE)
_INLINE_END = re.compile(r'(?<=[ \t]0)[ \t]+0(?=[ \t]*(?:$|"))', re.MULTILINE)
_QUOTED_OR_COMMENT = re.compile(
    r'"[^"\n]*"|#[^\n]*|/\*.*?(?:\*/|\Z)|(?<![^\d\s"])(?<![^\d\s"] )//[^\n]*', re.DOTALL
)
_OPTION = re.compile(r"\[([^\[\]]*)\]")
_WORD = re.compile(r"\w+")
_BALLOT_ID = re.compile(r"\s*\([^()]*\)")
# (2 3), {2,3} or [2 3] after a weight or a rank. At the start of a ballot it is an id.
_BRACKETED = re.compile(r"(?<=\S)(?<!\b0)[ \t]*(?:[({][\w \t,=]+[)}]|\[[\d \t,=]+\])")
_INNER_ZERO = re.compile(r"(?<=[ \t])0(?=[ \t]+[0-9])")
_SEVERAL_BALLOTS = re.compile(r"(?:(?:[1-9][0-9]* ){2,}0 )+")
_HEAD = 20_000  # the header comes within this many characters


@dataclass
class _Roll:
    """What the lines before the ballots say about the candidates."""

    size: int
    withdrawn: set[int] = field(default_factory=set)
    nicknames: dict[str, int] = field(default_factory=dict)

    def number(self, token: str, line: int) -> int:
        return self.nicknames.get(token) or candidate_number(token, self.size, line)

    def rank(self, token: str, line: int) -> Rank:
        return () if token == "-" else tuple(self.number(part, line) for part in token.split("="))


def recognises(source: Source) -> bool:
    head = _without_slashed_comments(source.text[:_HEAD])
    # Not scot-elex's layout, saved with tabs.
    if "\t" in head and re.search(r'(?im)^"?candidate 1"?\t', source.text):
        return False
    return bool(_HEADER.match(re.sub(r"\A(?:[\s,;]|#[^\n]*)+", "", head)))


def read(source: Source) -> Poll:
    text = _without_slashed_comments(source.text)
    header = _HEADER.search(text, 0, _HEAD)
    if not header:
        raise InputError("a BLT file starts with the numbers of candidates and seats", line=1)
    first_line = text.count("\n", 0, header.start()) + 1
    _check_preamble(text[: header.start()], source)
    roll, seats = _Roll(int(header[1])), int(header[2])
    check_size(roll.size, None, first_line)
    end = _END.search(text, header.end()) or _INLINE_END.search(text, header.end())
    body = header.end(), end.start() if end else len(text)
    box = read_in_bulk(text, body, roll.size) or _ballots(
        text[slice(*body)], first_line, roll, source
    )
    if not end:
        cause = "the file ends before the 0 that closes the ballots; is it cut short?"
        raise InputError(cause, line=text.rstrip().count("\n") + 1)
    names_line = text.count("\n", 0, end.end()) + 1
    stray_commas = header[0].endswith(",")
    candidates, title = blt_names.read(
        text[end.end() :], names_line, roll.size, stray_commas, source.notes
    )
    for number in roll.withdrawn:
        candidates[number - 1] = replace(candidates[number - 1], withdrawn=True)
    return Poll(candidates, box, box.ballots, seats, title, line=first_line, numbered=True)


def _without_slashed_comments(text: str) -> str:
    if "/*" not in text and "//" not in text:
        return text
    return _QUOTED_OR_COMMENT.sub(
        lambda found: "\n" * found[0].count("\n") if found[0][0] == "/" else found[0], text
    )


def _check_preamble(text: str, source: Source) -> None:
    for line, content in enumerate(text.split("\n"), 1):
        content = content.partition("#")[0].strip(" \t,;")
        if content and not re.search(r"[^\W\d]{2}", content):
            cause = f"expected the numbers of candidates and seats, but found {quote(content)}"
            raise InputError(cause, line=line)
        if content:
            source.notes.append("Text above the header was left out.")


def _ballots(body: str, first_line: int, roll: _Roll, source: Source) -> BallotBox:
    body = re.sub(r"#[^\n]*", "", body)
    body = _BRACKETED.sub(lambda tie: f" {'='.join(_WORD.findall(tie[0]))} ", body)
    for option in _OPTION.finditer(body):
        _apply_option(option[1], first_line + body.count("\n", 0, option.start()), roll, source)
    body = _OPTION.sub(lambda option: "\n" * option[0].count("\n"), body)
    if _has_zeros_for_skips(body):
        body = _INNER_ZERO.sub("-", body)
        source.notes.append("A 0 within a ballot was read as a skipped rank.")
    lines = list(_split_ballots(body, first_line, roll))
    with_ids = [(line, tokens) for line, has_id, tokens in lines if has_id]
    weighted = not with_ids or _ids_have_weights(with_ids, roll, source)
    box = BallotBox()
    for line, has_id, tokens in lines:
        count = 1 if has_id and not weighted else weight(tokens.pop(0) if tokens else "", line)
        box.add([roll.rank(token, line) for token in tokens], count, line)
    return box


def _has_zeros_for_skips(body: str) -> bool:
    """Whether each line is one voter's, and some 0 within a line cannot be the end of a ballot."""
    if not _INNER_ZERO.search(body):
        return False
    first, *lines = (tidy(line.strip(" \t,;")) for line in body.split("\n"))
    ballots = [line for line in lines if line and not line.startswith("-")]
    return (not first and all(line.startswith("1 ") for line in ballots)) and any(
        _INNER_ZERO.search(line) and not _SEVERAL_BALLOTS.fullmatch(f"{line} ") for line in ballots
    )


def _apply_option(option: str, line: int, roll: _Roll, source: Source) -> None:
    name, *values = option.split() or [""]
    if name == "withdrawn":
        roll.withdrawn |= {roll.number(value, line) for value in values}
    elif name == "nick":
        if len(set(values)) != roll.size or len(values) != roll.size:
            raise InputError(f"[nick] must give {roll.size} different nicknames", line=line)
        roll.nicknames = {value: number for number, value in enumerate(values, 1)}
    else:
        source.notes.append(f"The option {quote(name)} was left out.")


def _split_ballots(body: str, start: int, roll: _Roll) -> Iterator[tuple[int, bool, list[str]]]:
    """Each ballot's line, whether it has an id, and its tokens without the id and the final 0."""
    begun = False
    for line, content in enumerate(body.split("\n"), start):
        has_id = _BALLOT_ID.match(content)
        content = content[has_id.end() if has_id else 0 :].strip(" \t,;")
        tokens = re.sub(r"\s*=\s*", "=", content).split()
        if not begun and all(re.fullmatch(r"-\w+", token) for token in tokens):
            roll.withdrawn |= {roll.number(token[1:], line) for token in tokens}
            continue
        if tokens and not (has_id or re.match(r"[-+.]?\d", content)):
            raise InputError(f"{quote(content)} is no ballot; start a comment with #", line=line)
        if tokens and whole_number(tokens[-1]) != 0:
            cause = f"the ballot {quote(content)} does not end with 0; is the file cut short?"
            raise InputError(cause, line=line)
        begun, ballot = True, list[str]()
        for token in tokens:
            if whole_number(token) != 0:
                ballot.append(token)
            elif not ballot and not has_id:
                raise InputError("a 0 where a ballot's weight should be", line=line)
            elif len(ballot) + 1 < len(tokens) and line > start:
                cause = "a 0 in the middle of a ballot; write one to a line, with - for a skip"
                raise InputError(cause, line=line)
            else:
                yield line, bool(has_id), ballot
                ballot = []


def _ids_have_weights(lines: list[tuple[int, list[str]]], roll: _Roll, source: Source) -> bool:
    """OpaVote writes a weight after a ballot id, normally 1. In droop the id takes its place."""
    if (said := (source.options.count_column or "").lower()) in ("first", "none"):
        source.used("--count-column")
        return said == "first"
    ballots = [tokens for _, tokens in lines]
    firsts = [whole_number(ballot[0]) or 0 if ballot else 0 for ballot in ballots]
    if all(firsts) and (max(firsts) > roll.size or any(b[0] in b[1:] for b in ballots)):
        source.notes.append(
            "The number after each ballot id was taken for its weight; if it is a first "
            "preference, give --count-column none."
        )
        return True
    if set(firsts) == {1}:
        cause = (
            "the 1 after every ballot id could be a weight or a first preference for candidate 1; "
            "give --count-column first if it is a weight, or --count-column none if it is not"
        )
        raise InputError(cause, line=lines[0][0])
    source.notes.append(
        "Each ballot id stands for one ballot; if the number after it is a weight, give "
        "--count-column first."
    )
    return False


FORMAT = Format((".blt",), recognises, read)
