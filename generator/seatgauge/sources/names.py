"""Names of people, parties and wards, from the way that ballot files spell them."""

import contextlib
import re
from functools import cache

from seatgauge.facts import facts_of
from seatgauge.resources import dataset
from seatgauge.wording import plain

_PARTICLES = {"de", "van", "von", "der"}
_USUAL = re.compile(r"(?:(?!Mc)[A-Z][a-z]{2,} )+(?!M[Cc])[A-Z](?:[a-z]{2,}|[A-Z]{2,})")
_SUFFIXES = {"Jr.", "Sr.", "II", "III"}
_WARD_TITLE = re.compile(r"(?:Ward\s*)?(\d+)?[\s.\-\u2010\u2013]*(.*?)(?:\s+[Ww]ard)?")


@cache
def person(text: str) -> str:
    """'Colin MCKAY' or 'Colin Mckay' as 'Colin McKay'. Other mixed case is left as it is."""
    if usual := _USUAL.fullmatch(text):
        return usual[0].title()
    with contextlib.suppress(UnicodeError):  # UTF-8 that was once read as Windows-1252.
        text = text.encode("cp1252").decode()
    text = re.sub(r"\bO\ufffd", "O'", text)  # An apostrophe lost to a wrong encoding.
    words = without_letter_spacing(text).replace(" - ", "-").split()
    return " ".join(_word(word, 0 < n < len(words) - 1) for n, word in enumerate(words))


def surname_last(text: str) -> str:
    """'VAN DER KLEY Chris', 'SMITH, Jo' or 'Toomey, Jr., Timothy J.' with the given names first."""
    text = " ".join(text.replace("( ", "(").replace(" )", ")").split()).replace("Mc ", "Mc")
    parts = text.split(", ")
    suffixes = [part for part in parts if part in _SUFFIXES]
    family, *given = (part for part in parts if part not in _SUFFIXES)
    if not given:
        words = family.split()
        # Only the surname is in capitals, but so may the initials after it be.
        ends = [n for n, word in enumerate(words[:-1], 1) if re.search(r"[A-Z]['-]?[A-Z]", word)]
        end = next((n for n in reversed(ends) if not any(map(str.istitle, words[1:n]))), 0)
        family, given = " ".join(words[:end]), words[end:]
    family = " ".join(_word(word, False) for word in family.split())
    return " ".join(filter(None, (*given, family, *suffixes)))


def title_case(text: str) -> str:
    """A party's name that is all in capitals, as it would be written."""
    if not text.isupper():
        return text
    text = re.sub(r"[A-Z']+", lambda word: word[0].capitalize(), text)
    text = re.sub(r" (And|For|Of)\b", lambda word: word[0].lower(), text)
    return text.replace("Nsw", "NSW")


@cache
def letters(text: str) -> str:
    """What two spellings of a name are compared by."""
    return re.sub(r"[^a-z]", "", plain(text).replace("&", "and"))


@cache
def surname(text: str) -> str:
    return letters(person(text).rpartition(" ")[2])


@cache
def party(collection: str, text: str) -> str:
    """The party's one name. A description that matches no known party stays as it is."""
    for name, known in facts_of(collection).parties.items():
        if text in (name, *known.get("codes", ())):
            return str(name)
    for name, known in facts_of(collection).parties.items():
        if "pattern" in known and re.search(known["pattern"], plain(text)):
            return str(name)
    return text


def ward(title: str) -> tuple[int | None, str]:
    """'Ward 9 - Almond and Earn' as its number and name."""
    if (joined := without_letter_spacing(title)) != title:
        title = re.sub(r"(?<=[a-z])and ", " and ", joined)
    found = _WARD_TITLE.fullmatch(title)
    if not found or not found[2]:
        return None, title
    return int(found[1]) if found[1] else None, found[2][0].upper() + found[2][1:]


def corrected_ward(name: str) -> str:
    return str(dataset("corrections")["wards"].get(name, name))


def _word(word: str, in_middle: bool) -> str:
    if in_middle and word.lower() in _PARTICLES and not word.istitle():
        return word.lower()
    word = re.sub(r"[^\W\d]{2,}", lambda run: run[0].title() if run[0].isupper() else run[0], word)
    word = re.sub(r"\b([A-Z][a-z]+)([A-Z]{3,})", _split_run_on, word)
    return re.sub(r"\b(Mc)([A-Za-z])([A-Za-z]+)", lambda m: m[1] + (m[2] + m[3]).title(), word)


def _split_run_on(found: re.Match[str]) -> str:
    """'MacKAY' as 'MacKay', but 'JohnSMITH' as 'John Smith'."""
    return found[1] + ("" if found[1] in ("Mac", "Mc") else " ") + found[2].title()


def without_letter_spacing(text: str) -> str:
    """'St ew ar t AD AM S' as 'Stewart ADAMS': a word starts where the case or the kind changes."""
    pieces = text.split()
    if len(pieces) < 4 or sum(len(piece) <= 2 for piece in pieces) < 0.75 * len(pieces):
        return text
    return re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", "".join(pieces))
