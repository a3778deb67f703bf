"""Bytes to text and text to numbers, as people save and type them."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from seatgauge.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b]")
_ODD_SPACE = re.compile("[\u00a0\u202f]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff]")
_ASCII_CONTROLS = _CONTROL.findall("".join(map(chr, range(32))))
_NOT_WESTERN = re.compile(rb"[\xc2-\xc5][\xa1-\xbf]|\xe2\x80|[\x80-\xff]{4}")
_FORMULA = re.compile(r"'*[-=+@]")
_EXPONENT = re.compile(r"[0-9](?:\.[0-9]{1,15})?[eE]\+?0?[0-9]")
_WHOLE = re.compile(r"\+?([0-9]{1,18})(?:[.,]0{1,2}|\.0{4,})?")
_FRACTION = re.compile(r"\+?[0-9]*[.,/][0-9]+")
_FENCE = re.compile(r'(?m)^[ \t,;"]*(?:`{3,}|~{3,})[ \w]*[ \t,;"]*$')
_NOT_TEXT = (
    "this file is in no known format: it is not a text file (it holds control characters), "
    "nor an .xlsx workbook, a .zip or a .gz"
)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Text with \\n line endings, in composed form, without byte-order marks."""
    chosen = encoding or _marked_encoding(data)
    try:
        try:
            text = data.decode(chosen or "utf-8")
        except UnicodeDecodeError:
            # Half UTF-8, or whole words of accents: Windows-1252 would be a wrong guess.
            if chosen or _NOT_WESTERN.search(data):
                raise
            text = data.decode("cp1252")
            notes.append("Read as Windows-1252. If accents look wrong, give --encoding.")
    except LookupError:
        raise InputError(f"--encoding {encoding!r} is not a known text encoding") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        cause = f"this is not {chosen or 'UTF-8 or Windows-1252'} text"
        if not chosen and b"\0" in data:
            raise InputError(_NOT_TEXT, line=line) from None
        at_the_end = getattr(error, "end", 0) == len(data)
        advice = "is it cut short? If not, give --encoding" if at_the_end else "give --encoding"
        raise InputError(f"{cause}; {advice}", line=line) from None
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x1a")  # DOS's end-of-file mark
    if not text.isascii():
        text = unicodedata.normalize("NFC", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))
    suspect = not text.isascii() or any(c in text for c in _ASCII_CONTROLS)  # far quicker
    if suspect and (control := _CONTROL.search(text)):
        raise InputError(_NOT_TEXT, line=text.count("\n", 0, control.start()) + 1)
    return text


def unfenced(text: str, notes: list[str]) -> str:
    """Without the fences of a Markdown block that it was pasted in. Lines keep their numbers."""
    if "`" not in text and "~" not in text:  # far quicker
        return text
    parts = _FENCE.split(text)
    if len(parts) != 3 or not parts[1].strip():
        return "".join(parts)
    outside = [line for line in (parts[0] + parts[2]).split("\n") if line.strip(" \t,;")]
    if outside:
        notes.append(f"Left out, as it lies outside the Markdown fences: {listed(outside, 2)}.")
    return "\n" * parts[0].count("\n") + parts[1]


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) / 3:
            return encoding
    return None


def tidy(text: str) -> str:
    return " ".join(text.split())


def clean(text: str) -> str:
    """Text that has not been through `decode`, as it would have come out, on one line."""
    return tidy(unicodedata.normalize("NFC", _CONTROL.sub(" ", _INVISIBLE.sub("", text))))


def as_text_cell(text: str) -> str:
    """With an apostrophe before what a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def from_text_cell(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA.match(cell) else cell


def name_key(name: str) -> str:
    """Two spellings with the same key are one name."""
    return tidy(name).casefold().replace("\u2019", "'")


def items(text: str, separator: str = ",") -> tuple[str, ...]:
    """A list in one value. An item that holds the separator goes in double quotes."""
    rows = csv.reader([" ".join(text.splitlines())], delimiter=separator, skipinitialspace=True)
    return tuple(cell.strip() for cell in next(rows, []) if cell.strip())


def quote(text: str) -> str:
    """A user's text, short enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(texts: Iterable[str], most: int = 6) -> str:
    quoted = [quote(text) for text in texts]
    more = f" and {len(quoted) - most:,} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + more


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def whole_number(text: str) -> int | None:
    """2, +2, 2.0, 2,0 or 2E+00. Not 2.000, which may be two thousand."""
    if match := _WHOLE.fullmatch(text if text.isascii() else unicodedata.normalize("NFKC", text)):
        return int(match[1])
    return int(Decimal(text)) if _EXPONENT.fullmatch(text) and Decimal(text) % 1 == 0 else None


def weight(text: str, line: int | None) -> int:
    """A number of ballots."""
    if (number := whole_number(text)) is not None:
        return number
    if re.fullmatch(r"-[0-9.,]+", text):
        cause = f"negative weight {quote(text)}"
    elif re.fullmatch(r"[1-9][0-9]{0,2}([., ][0-9]{3})+", text):
        cause = f"weight {quote(text)} may be a fractional weight or thousands; write digits alone"
    elif _FRACTION.fullmatch(text):
        cause = f"fractional weight {quote(text)}; multiply all weights to make whole numbers"
    elif text.isdecimal():
        cause = f"weight {quote(text)} is past the limit on ballots"
    else:
        cause = f"{quote(text)} is not a number of ballots"
    raise InputError(cause, line=line)


def candidate_number(text: str, candidates: int, line: int | None, first: int = 1) -> int:
    """Ours, from 1, in a file that numbers its candidates from `first`."""
    number, last = whole_number(text), first + candidates - 1
    if number is None or not first <= number <= last:
        cause = f"unknown candidate number {quote(text)}; the candidates are {first} to {last}"
        raise InputError(cause, line=line)
    return number - first + 1
