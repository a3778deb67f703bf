"""PrefLib's layout until 2022: the number of candidates, their names, three totals, the orders."""

import re

from seatgauge.election import Candidate, Election, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, Source
from seatgauge.formats.preflib import order
from seatgauge.formats.text import quote, tidy, whole_number

_START = re.compile(r"\s*[0-9]{1,18}[ \t,;]*\n\s*1 *[,;\t]")
_SEPARATOR = re.compile(r"\s*[,;\t]\s*")


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source) -> Election:
    numbered = enumerate(source.text.split("\n"), 1)
    lines = [(line, text) for line, raw in numbered if (text := raw.strip(" \t,;"))]
    size = whole_number(lines[0][1]) or 0
    check_size(size, None, lines[0][0])
    if len(lines) < size + 2:
        cause = f"{size} candidates and the totals should follow line 1; is the file cut short?"
        raise InputError(cause, line=lines[-1][0])
    candidates = [_candidate(number, *lines[number]) for number in range(1, size + 1)]
    totals_line, totals = lines[size + 1]
    stated = [whole_number(cell) for cell in _SEPARATOR.split(totals)]
    if len(stated) != 3 or None in stated:
        cause = f"expected the numbers of voters, ballots and orders, but found {quote(totals)}"
        raise InputError(cause, line=totals_line)
    box, rows = BallotBox(), lines[size + 2 :]
    for line, text in rows:
        count, *ranking = _SEPARATOR.split(text)
        ballots, ranks = order(f"{count}:{','.join(ranking)}", line, size)
        box.add(ranks, ballots, line)
    # The first total may count voters whose ballots were not kept.
    for kind, says, found in (
        ("ballots", stated[1], box.ballots),
        ("orders", stated[2], len(rows)),
    ):
        if says != found:
            cause = f"the header says {says:,} {kind}, but the file holds {found:,}"
            raise InputError(f"{cause}; is it cut short?", line=totals_line)
    return source.election(candidates, box)


def _candidate(number: int, line: int, text: str) -> Candidate:
    given, *name = _SEPARATOR.split(text, maxsplit=1)
    if whole_number(given) != number or not name:
        raise InputError(f"expected '{number},' and a name, but found {quote(text)}", line=line)
    return Candidate(re.sub(r'^"(.+)"$', r"\1", tidy(name[0])), source_text=text)


FORMAT = Format((), recognises, read)
