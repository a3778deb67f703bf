"""JSON, and values taken from it, with a message that says where one is missing or wrong."""

import gc
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from seatgauge.errors import InputError
from seatgauge.formats.text import clean, quote

T = TypeVar("T")
_KINDS = {
    dict: "an object",
    list: "a list",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


def parse(text: str) -> Any:
    try:
        with _without_collecting():
            return json.loads(text)
    except json.JSONDecodeError as error:
        unfinished = error.pos >= len(text.rstrip()) - 5 or error.msg.startswith("Unterminated")
        unfinished &= not error.msg.startswith("Extra") and text.count("{") > text.count("}")
        cause = f"the JSON is broken at column {error.colno} ({error.msg})"
        cause += "; is the file cut short?" if unfinished else ""
        raise InputError(cause, line=error.lineno) from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or holds too long a number") from None


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Parsed JSON has no cycles, and looking for them takes as long as the parsing."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def checked(value: Any, kind: type[T], place: str) -> T:
    if type(value) is not kind:
        raise InputError(f"{place} should be {_KINDS[kind]}, not {quote(json.dumps(value))}")
    return value


def get(holder: Any, key: str, kind: type[T], place: str, default: T | None = None) -> T:
    """`holder[key]`, which must be there unless there is a default. `place` names the holder."""
    value = checked(holder, dict, place).get(key)
    if type(value) is kind:
        return value
    if value is not None:
        return checked(value, kind, f"'{key}' in {place}")
    if default is None:
        raise InputError(f"{place} has no '{key}'")
    return default


def is_true(holder: Any, key: str, place: str, default: bool = False) -> bool:
    """From true or false, or 1 or 0; also in quotation marks."""
    if (value := checked(holder, dict, place).get(key)) is None or value == "":
        return default
    if (said := _TRUTHS.get(str(value).lower())) is None:
        return checked(value, bool, f"'{key}' in {place}")
    return said


def words(holder: Any, key: str, place: str, default: str | None = None) -> str:
    """A name or a title, on one line."""
    return clean(get(holder, key, str, place, default))
