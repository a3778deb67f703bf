"""PrefLib's layout until 2022: the number of candidates, their names, three totals, the orders."""

import re

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.preflib import order
from seatgauge.formats.text import quote, tidy, whole_number

_START = re.compile(r"\s*[0-9]{1,18}[ \t,;]*\n\s*([01]) *[,;\t]")
_SEPARATOR = re.compile(r"\s*[,;\t]\s*")


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source) -> Poll:
    numbered = enumerate(source.text.split("\n"), 1)
    lines = [(line, text) for line, raw in numbered if (text := raw.strip(" \t,;"))]
    size = whole_number(lines[0][1]) or 0
    check_size(size, None, lines[0][0])
    if len(lines) < size + 2:
        cause = f"{size} candidates and the totals should follow line 1; is the file cut short?"
        raise InputError(cause, line=lines[-1][0])
    first = 0 if lines[1][1].startswith("0") else 1
    candidates = [_candidate(n, *line) for n, line in enumerate(lines[1 : size + 1], first)]
    totals_line, totals = lines[size + 1]
    stated = [whole_number(cell) for cell in _SEPARATOR.split(totals)]
    if len(stated) != 3 or None in stated:
        cause = f"expected the numbers of voters, ballots and orders, but found {quote(totals)}"
        raise InputError(cause, line=totals_line)
    box, rows = BallotBox(), lines[size + 2 :]
    for line, text in rows:
        count, *ranking = _SEPARATOR.split(text)
        ballots, ranks = order(f"{count}:{','.join(ranking)}", line, size, first)
        box.add(ranks, ballots, line)
    for kind, says, found in (
        ("ballots", stated[1], box.ballots),
        ("orders", stated[2], len(rows)),
    ):
        if says != found:
            cause = f"the header says {says:,} {kind}, but the file holds {found:,}"
            raise InputError(f"{cause}; is it cut short?", line=totals_line)
    voters = max(stated[0] or 0, box.ballots)  # It may count some whose ballots were not kept.
    box.set_aside("in the header's total, but not in the file", voters - box.ballots)
    return Poll(candidates, box, voters, numbered=True)


def _candidate(number: int, line: int, text: str) -> Candidate:
    given, *name = _SEPARATOR.split(text, maxsplit=1)
    if whole_number(given) != number or not name:
        raise InputError(f"expected '{number},' and a name, but found {quote(text)}", line=line)
    return Candidate(re.sub(r'^"(.+)"$', r"\1", tidy(name[0])), source_text=text)


FORMAT = Format((), recognises, read)
