"""Options as a message advises them: whole, and quoted so that they can be pasted into a shell."""

import os
import re
import shlex
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

_MOST_LISTED = 40
_QUOTED = r"""(?:'[^']*'(?:\\''[^']*')*|"(?:\\"|[^"])*")"""
_OPTION = rf"(?:--highest-first|--[a-z-]+ (?:{_QUOTED}|(?:ranks|candidates|none|first)\b))"
_PASTED = re.compile(rf"{_OPTION}(?: {_OPTION})*")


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


def given_in(message: str) -> Iterator[tuple[str, dict[str, list[str]]]]:
    """Each run of options that a message advises; and their values, by their names."""
    for piece in _PASTED.findall(message.replace(" with one of ", " ")):
        values: dict[str, list[str]] = {}
        with suppress(ValueError):  # A user's text, which the message quotes, may look like advice.
            for word in (words := iter(shlex.split(piece))):
                value = "yes" if word == "--highest-first" else next(words, "")
                values.setdefault(word[2:], []).append(value)
            yield piece, values


def _word(value: str) -> str:
    if os.name == "nt" or ("'" in value and not re.search(r'["$`\\!]', value)):
        return '"' + value.replace('"', '\\"') + '"'
    return "'" + value.replace("'", "'\\''") + "'"
