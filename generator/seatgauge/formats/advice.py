"""Options as a message advises them: whole, and quoted so that they can be pasted into a shell."""

import os
import re
from collections.abc import Iterable, Sequence

_MOST_LISTED = 40


def option(name: str, value: str) -> str:
    return f"{name} {_word(value)}"


def candidate(name: str) -> str:
    return option("--candidate", name)


def columns(headings: Iterable[str]) -> str:
    """--columns takes a list, in which a heading that holds a comma goes in double quotes."""
    cells = ('"' + h.replace('"', '""') + '"' if re.search('^"|,', h) else h for h in headings)
    return option("--columns", ",".join(cells))


def one_of(name: str, values: Sequence[str]) -> str:
    more = f" and {len(values) - _MOST_LISTED} more" if values[_MOST_LISTED:] else ""
    return f"{name} with one of {', '.join(map(_word, values[:_MOST_LISTED]))}{more}"


def _word(value: str) -> str:
    if os.name == "nt" or ("'" in value and not re.search(r'["$`\\!]', value)):
        return '"' + value.replace('"', '\\"') + '"'
    return "'" + value.replace("'", "'\\''") + "'"
