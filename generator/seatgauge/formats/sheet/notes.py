"""Notes on what a sheet held beside its votes."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from seatgauge.formats import non_names
from seatgauge.formats.ballot_box import Rank
from seatgauge.formats.base import Source
from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.side_columns import as_count, could_count
from seatgauge.formats.sheet.table import Column, Layout
from seatgauge.formats.text import counted, listed, quote

# A heading or a value that may say whether a row counts.
_FLAG = re.compile(
    r"\b(status|finished|(in)?completed?|partial|(un)?submitted|draft|test|duplicate|deleted|late"
    r"|cancell?ed|superseded|replaced|revoked|(in)?eligible|(un)?verified|(un)?confirmed|invalid"
    r"|excluded?|(dis)?qualified|provisional|challenged|informal|spoil(ed|t)|rejected|void(ed)?)\b"
)
_VOTER = re.compile(
    r".*\be ?mail\b.*|user ?name|voter|(voter|member(ship)?|student|elector|user) ?(id|no|number)"
)
_NOBODY = ("", "-", "n/a", "na", "anonymous")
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


def names_voters(column: Column, layout: Layout) -> bool:
    addresses = sum(times for value, times in column.filled.items() if "@" in value[1:])
    named = _VOTER.fullmatch(cells.heading_key(column.heading)) and len(column.filled) > 2
    return column not in layout.columns and bool(named or 2 * addresses > column.filled.total())


def note_repeated_voters(column: Column, rows: Counter[str], source: Source) -> None:
    """Without saying who: a note is published."""
    if times := [n for voter, n in rows.items() if n > 1 and voter not in _NOBODY]:
        who = f"{len(times):,} entries are each on up to" if times[1:] else "one entry is on"
        source.notes.append(
            f"Someone may have voted more than once: under {quote(column.heading)}, {who} "
            f"{max(times):,} rows. All were counted; remove any rows that should not be."
        )


def note_marks(uses: Mapping[str, int], meanings: Mapping[str, Rank], source: Source) -> None:
    """A mark that is not in `meanings` is a blank."""
    for mark in filter(None, uses):
        times = counted(uses[mark], "time")
        source.notes.append(non_names.note(mark, meanings.get(mark, ()), times))
