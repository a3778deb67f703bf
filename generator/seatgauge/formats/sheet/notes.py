"""Notes on what a sheet held beside its votes."""

import re
from collections.abc import Mapping, Sequence

from seatgauge.formats import advice
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.side_columns import as_count, could_count
from seatgauge.formats.sheet.table import Column
from seatgauge.formats.spellings import OFFICIAL_BLANKS
from seatgauge.formats.text import counted, listed, name_key, quote

# A heading or a value that may say whether a row counts.
_FLAG = re.compile(
    r"\b(status|finished|(in)?completed?|partial|(un)?submitted|draft|test|duplicate|deleted|late"
    r"|cancell?ed|superseded|replaced|revoked|(in)?eligible|(un)?verified|(un)?confirmed|invalid"
    r"|excluded?|(dis)?qualified|provisional|challenged|informal|spoil(ed|t)|rejected|void(ed)?)\b"
)
_MOST_LISTED = 30  # columns, in a note


def note_left_out(columns: Sequence[Column], count: Column | None, source: Source) -> None:
    """Name them; and say so if one could yet multiply votes, or cancel them."""
    if unused := [column.heading for column in columns if column.heading]:
        more = f" and {len(unused) - _MOST_LISTED:,} more" if unused[_MOST_LISTED:] else ""
        source.notes.append(f"Columns left out: {', '.join(unused[:_MOST_LISTED])}{more}.")
    if unheaded := [c.number for c in columns if c.filled and not c.heading]:
        source.notes.append(f"Left out: {counted(len(unheaded), 'column')} without a heading.")
    if count is not None:
        source.notes.append(f"The column {quote(count.heading)} counts the ballots.")
    uncounted = count is None and source.options.count_column is None
    for column in (c for c in columns if c.question is None and not cells.rank_in_heading(c.label)):
        values, heading = sorted(set(column.values)), quote(column.heading)
        texts = cells.heading_key(column.heading), *(v.lower() for v in values if len(v) < 20)
        gaps = values[:1] == [""] and _FLAG.search(texts[0])  # as under "Submitted at"
        if len(values) > 1 and (gaps or (len(values) < 6 and any(map(_FLAG.search, texts)))):
            source.notes.append(
                f"{heading} holds {listed(values, 5)}, and may say which ballots count. All were "
                "counted; remove any rows that should not be."
            )
        elif uncounted and could_count(column) and not cells.mentions_ballot(column.heading):
            source.notes.append(f"If {heading} counts the ballots, give {as_count(column)}.")


def note_blanks(uses: Mapping[str, int], source: Source) -> None:
    for word, times in uses.items():
        if word:
            plain = cells.bare(name_key(word)) in OFFICIAL_BLANKS or not any(map(str.isalnum, word))
            note = f"{quote(word)} was read as a skipped rank, {counted(times, 'time')}."
            remedy = f" If it is a candidate, give {advice.candidate(word)}."
            source.notes.append(note if plain else note + remedy)
