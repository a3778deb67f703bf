"""Check the names that a sheet would yield against its ballots. Refuse where they are in doubt."""

import re
from collections import Counter

from seatgauge.formats import advice, non_names
from seatgauge.formats.sheet import cells, codes, names
from seatgauge.formats.sheet.found import Found
from seatgauge.formats.sheet.side_columns import check_rows_are_ballots
from seatgauge.formats.spellings import WRITE_IN
from seatgauge.formats.text import listed, name_key, quote


def check(found: Found) -> None:
    _check_header(found)
    _check_whole_rankings(found)
    _check_counts(found)
    _check_shapes(found)
    # New York has candidates' numbers, and the word "Write-in".
    if (own := [k for k in found.names if not WRITE_IN.search(k)]) and all(map(str.isdecimal, own)):
        _check_numbers(found)
    else:
        _check_numbers_among_names(found)
    _check_joined(found)


def _check_header(found: Found) -> None:
    headings = [name_key(column.heading) for column in found.layout.columns]
    if all(key in found.names and not key.isdecimal() for key in headings):
        cause = "the header holds candidates' names, so it may be the first ballot"
        raise found.layout.doubt(cause, "Add a header row: Rank 1, Rank 2, ...")


def _check_counts(found: Found) -> None:
    for name in non_names.with_counts(found.names.values()):
        if (key := cells.key(name)) in found.unvouched:
            remedy = "Put the counts in a column of their own, headed Count"
            raise found.doubt(key, "seems to hold a count of ballots", remedy)


def _check_shapes(found: Found) -> None:
    odd = {key: kind for key in found.unvouched if (kind := names.looks_like(found.names[key]))}
    options = {key for key in odd if odd[key] in names.MAY_BE_OPTIONS and key[0] != "-"}
    if 2 * sum(map(found.moves, options)) > len(options):
        odd = {key: kind for key, kind in odd.items() if key not in options}
    for key, kind in odd.items():
        cause = f"looks like {kind}, not a name"
        raise found.doubt(key, cause, "Name the ballot's columns with --columns")


def _check_whole_rankings(found: Found) -> None:
    separator = names.separator_in([found.names[key] for key in found.unvouched])
    first, *others = found.layout.columns
    remedy = "Give each rank a column of its own, and join equally ranked names with ="
    if not others:
        options = f"--layout ranks {advice.columns([first.heading])}"
        remedy = f"To read one column as whole rankings, give {options}"
    for key, name in found.unvouched.items():
        # Names of several words share some by chance. In several columns, only a mark is evidence.
        splits = separator and len(names.split(name, separator)) > 1
        if splits and (separator != " " or not others):
            raise found.doubt(key, "looks like several names in one cell", remedy)
        if re.search(r"\w[;|]\w", name) and found.uses[key] == 1:  # as a program joins them
            raise found.doubt(key, "is on one ballot, and looks like several names", remedy)
    if marked := [name for name in found.unvouched.values() if re.search("[;|].", name)]:
        found.source.notes.append(
            f"Each read as one name, as it always comes whole: {listed(marked)}."
        )


def _check_numbers(found: Found) -> None:
    """Cells that all hold numbers could be candidates' numbers, or ticks, or totals."""
    layout, uses = (
        found.layout,
        Counter(k for keys, _ in found.rankings for k in keys if k.isdecimal()),
    )
    if found.source.options.layout or not uses:
        return
    check_rows_are_ballots(layout, found.source.options)
    remedy = "If each row is a ballot and its cells are candidates' numbers, give --layout ranks"
    if list(found.names) == ["1"] and len(layout.columns) > 1:
        raise layout.doubt("the cells hold only 1 and 0, like ticks, and name no one", remedy)
    sparse = max(int(key[:9]) for key in uses) > 2 * max(len(uses), len(layout.columns))
    once = sum(times == 1 for times in uses.values())
    named = any(
        len(column.filled) == len(column.values) and not cells.mentions_ballot(column.heading)
        for column in layout.left_out
        if not any(character.isdigit() for value in column.filled for character in value)
    )
    repeats = 4 * sum(len(set(keys)) < len(keys) for keys, _ in found.rankings) > len(found.ballots)
    wide = len(uses) > len(layout.columns)
    if (sparse and 3 * once > 2 * len(uses)) or (named and (sparse or (repeats and wide))):
        cause = "the cells hold figures that look more like a table of results than ballots"
        raise layout.doubt(cause, remedy)
    for key in found.unvouched:
        if codes.USUAL.fullmatch(key) and int(key[:9]) > 2 * len(uses) and len(uses) > 1:
            cause = "is far from the other numbers, like a code for no choice"
            if all(len(other) < len(key) for other in uses if not codes.USUAL.fullmatch(other)):
                raise found.filler(key, cause)


def _check_numbers_among_names(found: Found) -> None:
    """A film may be called 1917. It is then ranked as the others are, in more than one place."""
    numbers = [key for key in found.unvouched if key.isdecimal()]
    for key in numbers:
        small = len(key) < 4 and int(key) <= len(found.names)
        year = len(key) == 4 and 2 * len(numbers) <= len(found.names)
        if small or codes.USUAL.fullmatch(key) or not (year or found.moves(key)):
            remedy = "Write the name, clear the cell, or name the ballot's columns with --columns"
            raise found.doubt(key, "is a number among names", remedy)
    if numbers:
        found.source.notes.append(f"Taken for candidates' names: {listed(numbers)}.")


def _check_joined(found: Found) -> None:
    """Voters who rank 'Salt & Pepper' beside 'Salt' show that it is a candidate of its own."""
    for key in found.unvouched:
        if within := found.joined.get(key):
            own = found.holding[key]
            beside = sum(any(part in keys for part in within.parts) for keys in own)
            parts = listed(found.names.get(part, part) for part in within.parts)
            if 3 * beside < len(own) or ">" in key:
                cause = f"may be several names in one cell, for other cells hold {parts}"
                raise found.doubt(key, cause, "Join equally ranked names with =")
            name = quote(found.names[key])
            found.source.notes.append(f"{name} was read as a candidate, apart from {parts}.")
