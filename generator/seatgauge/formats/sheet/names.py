"""Tell a candidate's name from what only stands where one should."""

import re
from collections import Counter
from collections.abc import Collection, Container
from dataclasses import dataclass

# Between names, these mark an equal ranking. No list of candidates has "A", "B" and "A|B".
_TIE = re.compile(r"\s*[=|;,/]\s*")
_JOINER = re.compile(r"(\s*[=|;,/&+<>~\\·•→]+\s*|\s+(?:and|or|then|-)\s+|\s+)")
_SEPARATORS = (">", "→", ";", "|", "\t", "\n", ",", "/", " - ", " ")
NUMBERED = "1: "  # in a separator's place, for "1: Ash 2: Elm"
_NUMBER = re.compile(r"(?:^|[\s,;|]+)(\d{1,3})[:.)]\s+")
_MOST_PARTS = 60
_NOT_NAMES = {
    "data from a program": r"\{.*|[\[(]\s*['\"].*|\[.*,.*\]|\[[^\]]*|\([^)]*|\(\d+(,.*)?\)(\s*:.*)?"
    r"|\[\]|(frozen)?set\(.*|<\w+.*>.*",
    "a date or a time": r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}([ T].*)?|\d{1,2}:\d\d(:\d\d)?( ?[ap]m)?",
    "a figure": r"[-+]?\d*[.,]\d+ ?%?|\d+ ?%|-\d+",
    "a count and a ranking": r"\d+ ?[:*] ?\S+ ?>.*|\d+ ?: ?\d+|.*\d[)\]] ?: ?\d+",
}
MAY_BE_OPTIONS = ("a date or a time", "a figure")  # A club may vote on its day, or its fee.
_PATTERNS = {kind: re.compile(text, re.IGNORECASE | re.DOTALL) for kind, text in _NOT_NAMES.items()}


@dataclass(frozen=True)
class Joined:
    """A cell that holds other candidates' names."""

    parts: tuple[str, ...]
    is_tie: bool  # otherwise it may be a tie, an order, or a candidate like "Salt & Pepper"


def looks_like(name: str) -> str | None:
    """What this text is, if it is no name."""
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.fullmatch(name)), None)


def joined(key: str, known: Container[str]) -> Joined | None:
    """The names within a cell, where they also stand alone. A name may itself hold a joiner."""
    pieces = _JOINER.split(key)  # text, joiner, text, ...
    if not 1 < len(pieces) <= 2 * _MOST_PARTS:
        return None
    # For each place where a name could start: the names before it, and whether all are tied.
    reached: dict[int, Joined] = {0: Joined((), True)}
    for start in range(0, len(pieces), 2):
        for end in range(start + 1, len(pieces) + 1, 2) if start in reached else ():
            if (name := "".join(pieces[start:end])) in known and name != key:
                tie = end == len(pieces) or _TIE.fullmatch(pieces[end]) is not None
                found = Joined((*reached[start].parts, name), reached[start].is_tie and tie)
                if found.is_tie or end + 1 not in reached:
                    reached[end + 1] = found
    if whole := reached.get(len(pieces) + 1):
        return whole
    # The others in an overvote may be write-ins, who are ranked alone on no ballot.
    for joiner, is_tie in ((r"[=|]", True), (r"[;,/&+>]| and ", False)):
        parts = [part.strip() for part in re.split(joiner, key)]
        if len(parts) > 1 and all(parts) and (own := tuple(p for p in parts if p in known)):
            return Joined(own, is_tie)
    return None


def equals_in(cell: str) -> list[str]:
    """The names in a cell that is plainly a tie, whether or not they also stand alone."""
    parts = [part.strip() for part in re.split("[=|]", cell)]
    return parts if len(parts) > 1 and all(parts) else []


def separator_in(texts: Collection[str]) -> str | None:
    """The separator, if these texts are whole rankings: the same names in different orders."""
    numbered = [_numbered(text) for text in texts]
    if 2 * sum(map(bool, numbered)) > len(numbered) and any(len(names) > 1 for names in numbered):
        return NUMBERED
    for separator in _SEPARATORS:
        lists = [split(text, separator) for text in texts]
        several = [names for names in lists if len(names) > 1]
        places: dict[str, set[int]] = {}
        for names in several:
            for place, name in enumerate(names):
                places.setdefault(name.casefold(), set()).add(place)
        moved = sum(len(found) > 1 for found in places.values())
        uses = Counter(name.casefold() for names in lists for name in set(names))
        recurring = sum(times > 1 for times in uses.values())
        if not several:
            continue
        if separator in (">", "→") and 2 * len(several) >= len(lists):
            return separator
        if separator in (";", "|"):
            alone = any(names[0].casefold() in places for names in lists if len(names) == 1)
            if moved or alone or all(text.endswith(separator) for text in texts):
                return separator
            continue  # It always comes in the same whole cell, and so is part of a name.
        # "Scott, James" and "James, Mary" share a word by chance, so most words must move.
        if 2 * moved > len(places) or (moved and 4 * recurring > 3 * len(uses)):
            return separator
    return None


def split(text: str, separator: str) -> list[str]:
    """The entries of a ranking in one cell. A separator at the end adds none."""
    if separator == NUMBERED:
        return _numbered(text)
    if text.startswith("[") and text.endswith("]"):  # A list, as a program prints it.
        return [part.strip(" '\"") for part in text[1:-1].split(separator) if part.strip()]
    parts = text.split() if separator == " " else text.removesuffix(separator).split(separator)
    return [part.strip() for part in parts]


def _numbered(text: str) -> list[str]:
    """The entries of "1: Ash 3: Elm", by their numbers; or none if it is no such list."""
    before, *pieces = _NUMBER.split(text)
    ranks: dict[int, list[str]] = {}
    for number, name in zip(pieces[::2], pieces[1::2], strict=True):
        ranks.setdefault(int(number), []).append(name.strip(" ,;|"))
    return [] if before else ["=".join(ranks.get(n + 1, ())) for n in range(max(ranks, default=0))]
