"""Check that a sheet's rows of names behave as ballots. Refuse where they are in doubt."""

import re
from collections import Counter

from seatgauge.formats.sheet import cells
from seatgauge.formats.sheet.found import ENOUGH_PILES, Found
from seatgauge.formats.spellings import WRITE_IN
from seatgauge.formats.text import name_key, quote

_WRITE_IN = re.compile(rf"{WRITE_IN.pattern}|write|\bother\b")


def check(found: Found) -> None:
    if not found.source.options.layout:
        _check_pattern(found)
    _check_fillers(found)
    _check_first_and_last(found)
    if not found.source.options.columns:
        _check_free_text(found)
        _check_left_out(found)


def _check_pattern(found: Found) -> None:
    """A ranking names each candidate once, and its columns share their names."""
    rows = (([k for k in keys if k in found.unvouched], voters) for keys, voters in found.rankings)
    repeating = [voters for keys, voters in rows if len(set(keys)) < len(keys)]
    remedy = "If these are ranks of one contest, give --layout ranks"
    lone = len(repeating) == 1 < len(found.rankings)
    if 2 * sum(repeating) > sum(voters for _, voters in found.rankings) > 2 and not lone:
        _check_fillers(found)
        cause = "most rows repeat a value, as ratings, ticks or separate questions do"
        raise found.layout.doubt(cause, remedy)
    if len(found.layout.columns) > 1:
        first = {keys[0] for keys, _ in found.ballots} & found.names.keys()
        later = {key for keys, _ in found.ballots for key in keys[1:]} & found.names.keys()
        full = sum(voters for keys, voters in found.rankings if len(keys) > 1)
        if min(len(first), len(later)) > 1 and first.isdisjoint(later) and len(found.ballots) > 3:
            cause = "no first choice is anyone's later choice: the columns may be separate contests"
            if 2 * full > sum(voters for _, voters in found.rankings) >= 2 * len(found.names):
                raise found.layout.doubt(cause, remedy)


def _check_fillers(found: Found) -> None:
    """A word that pads ballots is repeated on them, has no name after it, and seldom leads."""
    on, repeated, rows, followed, leading = (Counter[str]() for _ in range(5))
    for keys, voters in found.rankings:
        distinct = list(dict.fromkeys(keys))
        leading[keys[0]] += voters
        for key in distinct:
            on[key] += voters
            followed[key] += voters * (key != distinct[-1])
            if len(distinct) < len(keys) and keys.count(key) > 1:
                repeated[key] += voters
                rows[key] += 1 if found.layout.count else voters
    voting = leading.total()
    padded = len(found.layout.columns) > 1 and all(all(keys) for keys, _ in found.ballots)
    for key in found.unvouched:
        pads = rows[key] > 1 and repeated[key] >= on[key] / (5 if padded else 2)
        pads &= 20 * followed[key] <= on[key]
        if pads and 2 * leading[key] < on[key] and not _WRITE_IN.search(key):
            cause = "fills the ends of ballots, like a mark for no choice"
            raise found.filler(key, cause)
        if padded and 1 < on[key] < voting and not (leading[key] or followed[key]):
            found.source.notes.append(
                f"{quote(found.names[key])} only ever ends a ballot. It was read as a candidate; "
                f"if it means no choice, give {found.as_blank(key)}."
            )


def _check_first_and_last(found: Found) -> None:
    """A second row of headings, or a remark under the ballots, has words that no ballot has."""
    if found.layout.count is not None or not 3 <= len(found.ballots) <= ENOUGH_PILES:
        return
    once = [key for key, times in found.uses.items() if times == 1 and key in found.unvouched]
    first, last = ([key for key in found.ballots[end][0] if key] for end in (0, -1))
    if len(first) > 1 and set(first) == set(once) and found.uses.total() > 2 * len(found.names):
        cause = "and the rest of its row are on no other, like a second row of headings"
        raise found.doubt(first[0], cause, "Remove the row")
    if len(last) == 1 and last[0] in once:
        others = [key for key in found.names if key != last[0]]
        wordy = last[0].count(" ") > max([3, *(key.count(" ") + 1 for key in others)])
        if wordy or (":" in last[0] and not any(":" in key for key in others)):
            raise found.doubt(last[0], "looks like a remark under the ballots", "Remove the row")


def _check_free_text(found: Found) -> None:
    uses = found.uses
    for place, column in enumerate(found.layout.columns[:1] + found.layout.columns[1:][-1:]):
        own = [keys[-place] for keys, _ in found.ballots[:ENOUGH_PILES] if keys[-place] in uses]
        if len(own) >= 12 and 10 * sum(uses[key] == 1 for key in own) > 9 * len(own):
            cause = f"hardly a value under {quote(column.heading)} recurs, as in ids or comments"
            raise found.layout.doubt(cause, "Name the ballot's columns with --columns")


def _check_left_out(found: Found) -> None:
    """A column of candidates who are not elsewhere on the row is a rank with an odd heading."""
    layout, remedy = found.layout, "Name the ballot's columns, in order, with --columns"
    for column in layout.left_out:
        named = {v for v in column.filled if name_key(v) in found.names and not v.isdecimal()}
        if named and not cells.describes_ballot(column.heading or "?x"):
            further = sum(
                value in named and all(other.values[row] != value for other in layout.columns)
                for row, value in enumerate(column.values)
            )
            if 2 * further > column.filled.total():
                cause = f"{quote(column.heading)} holds candidates' names, but its rank is unclear"
                raise layout.doubt(cause, remedy)
