"""Qualtrics: a row of ids, a row of 'Question - Choice', and in CSV a row of {"ImportId": ...}."""

import re
from dataclasses import replace
from itertools import takewhile

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.questions import layout_of
from seatgauge.formats.sheet.table import Layout, Table, Validity, find_row, padded, table_at
from seatgauge.formats.text import tidy

_IMPORT_ID = re.compile(r"""\{\s*["']ImportId["']\s*:\s*["']([^"']*)""")
_CHOICE = re.compile(r"(.+?)[_-]\d+(?:_RANK)?")
_TYPED_OR_SHOWN = re.compile(r".*_TEXT|.*_DO(_.*)?")  # a text box; the order on the screen
_OWN = frozenset(
    "startdate enddate status ipaddress progress finished recordeddate responseid "
    "recipientlastname recipientfirstname recipientemail externalreference locationlatitude "
    "locationlongitude distributionchannel userlanguage".split()
) | {"duration (in seconds)", *(f"v{number}" for number in range(1, 11))}
# The kinds of response that no voter gave, as words and as numbers.
_NOT_VOTES = re.compile(r".*(preview|test|spam).*|1|2|8|9|12|17", re.IGNORECASE)
_UNANSWERED = "-99"


def layout(sample: list[Row], source: Source) -> Layout | None:
    imports = find_row(sample, lambda row: _IMPORT_ID.match(row[0]))
    position = imports - 2 if imports and imports > 1 else _two_rows(sample)
    if position is None:
        return None
    header = [row for _, row in sample[position : position + (3 if imports else 2)]]
    ids, texts, *more = (padded(row, max(map(len, header))) for row in header)
    marks = [found[1] if (found := _IMPORT_ID.match(c)) else "" for row in more for c in row]
    parts = _parts(ids, marks or ids, [tidy(text).replace(" \u2013 ", " - ") for text in texts])
    headings = [
        own if own == text else f"{own}: {text}" for own, text in zip(ids, texts, strict=True)
    ]
    table = table_at(sample, position, len(header), headings, parts).without([_UNANSWERED])
    own = [column for column in table.columns if ids[column.number].lower() in _OWN]
    own += [column for column in table.columns if _TYPED_OR_SHOWN.fullmatch(ids[column.number])]
    found_layout = layout_of(table, source, own)
    _note_unfinished(table, ids, source)
    if "Status" not in ids:
        return found_layout
    status = replace(table.columns[ids.index("Status")], heading="Status")
    return replace(found_layout, validity=Validity(status, lambda c: not _NOT_VOTES.fullmatch(c)))


def _two_rows(sample: list[Row]) -> int | None:
    """A workbook has no third row."""
    position = find_row(sample[:-1], lambda row: row[0] in ("StartDate", "ResponseId", "V1"))
    if position is None:
        return None
    said = sample[position + 1][1][0]
    return position if said in ("Start Date", "Response ID", "ResponseID") else None


def _parts(ids: list[str], marks: list[str], texts: list[str]) -> list[tuple[str | None, str]]:
    """A question's columns share an id's stem, and their texts differ only in the choice."""
    groups: dict[str, list[int]] = {}
    for number, own in enumerate(ids):
        found = _CHOICE.fullmatch(own) or _CHOICE.fullmatch(marks[number])
        if found and not _TYPED_OR_SHOWN.fullmatch(own):
            groups.setdefault(found[1], []).append(number)
    parts: list[tuple[str | None, str]] = [(None, text) for text in texts]
    for stem, numbers in groups.items():
        letters = zip(*(texts[number] for number in numbers), strict=False)
        shared = "".join(same[0] for same in takewhile(lambda own: len(set(own)) == 1, letters))
        question, dash, _ = shared.rpartition(" - " if " - " in shared else "-")
        for number in numbers if len(numbers) > 1 else ():
            label = texts[number][len(question + dash) :].removesuffix(" - Rank")
            parts[number] = f"{stem}: {question}".removesuffix(": "), label
    return parts


def _note_unfinished(table: Table, ids: list[str], source: Source) -> None:
    if "Finished" in ids:
        values = table.columns[ids.index("Finished")].values
        if any(value.lower() in ("false", "0") for value in values):
            source.notes.append("Responses that were not finished count, if they rank anyone.")
