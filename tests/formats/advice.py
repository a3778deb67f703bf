"""Take the options that a message advises, as a shell and the command line would."""

import re
import shlex
from dataclasses import fields, replace

from seatgauge.cli.convert import convert
from seatgauge.cli.options import read_options
from seatgauge.formats.base import ReadOptions

_QUOTED = r"""(?:'[^']*'(?:\\''[^']*')*|"[^"]*")"""
_OPTION = rf"(?:--highest-first|--[a-z-]+ (?:{_QUOTED}|(?:ranks|candidates|none|first)\b))"
_ADVICE = re.compile(
    rf"(--[a-z-]+) with one of ({_QUOTED}(?:, {_QUOTED})*)|{_OPTION}(?: {_OPTION})*"
)


def advised(message):
    """Each piece of advice that can be pasted."""
    pieces = []
    for found in _ADVICE.finditer(message):
        choices = [f"{found[1]} {value}" for value in re.findall(_QUOTED, found[2] or "")]
        pieces += choices or [found[0]]
    return pieces


def pasted(options, piece):
    """The options, with this piece added at the end of the command."""
    given = convert.make_context("convert", ["in", "out", *shlex.split(piece)]).params
    new = read_options(**{k: v for k, v in given.items() if k not in ("files", "out")})
    changes = {}
    for name in (field.name for field in fields(new)):
        if (value := getattr(new, name)) != getattr(ReadOptions(), name):
            repeatable = name in ("keep_names", "alias", "withdraw")
            changes[name] = getattr(options, name) + value if repeatable else value
    return replace(options, **changes)
