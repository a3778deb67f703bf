"""What stands where a name should, and is no one's: a mark such as 'Spoilt', or a count."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from seatgauge.formats import advice
from seatgauge.formats.ballot_box import OVERVOTE, SPOILT, Rank
from seatgauge.formats.text import name_key, quote

# A mark is known by its letters alone. It has a word of some family, and may say what was marked.
_THING = (
    "(?:vot(?:e|ed|ing)|ballot|paper|rank(?:ed|ing)?|choice|pref(?:erence)?|selection|entry"
    "|question|response|answer|cell|contest|position|(?<=.)(?<!skip)mark(?:ed)?)s?"
)
_FAMILIES: dict[Rank, str] = {
    OVERVOTE: f"over{_THING}",
    SPOILT: "spoil(?:t|ed)?|ispoil|invalid(?:ated)?|notvalid|informal|void(?:ed)?|rejected"
    f"|null{_THING}",
    (): f"under{_THING}|skip(?:ped)?|blank|unmarked|exhausted|blanco?|enthaltung"
    "|(?:i(?:wishto|chooseto)?)?(?:abstain(?:ed|ing)?|absten[tc]i[oó]n)"
    f"|(?:decline|prefernot)to(?:vote|answer|say|rank)|no(?:further|more|other){_THING}",
}
_BEFORE = f"{_THING}|my|left|marked|intentionally|deliberately"
_AFTER = f"{_BEFORE}|or|and|by|as|none|noopinion|no{_THING}|from(?:voting|this[a-z]+)"
_ANY = f"(?:{'|'.join(_FAMILIES.values())})s?"
_MARK = re.compile(f"(?:{_BEFORE}){{0,3}}{_ANY}(?:{_ANY}|{_AFTER}){{0,5}}")
_TOGETHER: dict[str, Rank] = {"over": OVERVOTE, "under": ()}  # Either alone may be a name.
_SURELY_MARKS = re.compile(r"\W+|(over|under)vote|skipped|exhausted")  # These need no advice.
_MAY_BE_NAMES = re.compile("(blank|skip|void|over|under)s?")
MEANINGS = {
    OVERVOTE: "an overvote",
    SPOILT: "an invalid mark that ends the ballot",
    (): "a skipped rank",
}

_N = r"\d(?:[\d.,]{0,12}\d)?"
_TIMES = rf"[(\[]?(?:{_N} ?[*×x]|(?:[*×^]|(?<![^\W\d])x) ?{_N})[)\]]?"
_COUNTED = re.compile(rf"{_TIMES} ?(.+)|(.+?) ?{_TIMES}", re.IGNORECASE)
# Not 4 x 100m, nor Max5, nor Mega Man X2.
_SURELY_COUNTED = re.compile(
    rf"[(\[]?{_N} ?(?:[*×][)\]]? ?|[xX][)\]]? )[^\W\d].*"
    rf"|.*[^\d ](?: ?[(\[]?[*×] ?{_N}| [(\[]?(?:x ?{_N}|X {_N}|{_N} ?[x×*]))[)\]]?"
)


@lru_cache(maxsize=4096)
def letters(text: str) -> str:
    return re.sub(r"[\W\d_]+", "", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=4096)
def meaning(text: str) -> Rank | None:
    """What this mark stands for; or None, if it is no mark."""
    if not _MARK.fullmatch(own := letters(text)):
        return None
    return next(rank for rank, family in _FAMILIES.items() if re.search(family, own))


def marks_among(texts: Collection[str]) -> dict[str, Rank]:
    """Of all the names in one election."""
    words = {text: letters(text).removesuffix("s") for text in texts}
    paired = _TOGETHER if _TOGETHER.keys() <= set(words.values()) else {}
    found = ((text, paired.get(words[text], meaning(text))) for text in texts)
    return {text: rank for text, rank in found if rank is not None}


def may_be_a_name(mark: str) -> bool:
    return _MAY_BE_NAMES.fullmatch(letters(mark)) is not None


def note(mark: str, rank: Rank, how_often: str) -> str:
    said = f"{quote(mark)} was read as {MEANINGS[rank]}, {how_often}."
    remedy = f" If it is a candidate, give {advice.candidate(mark)}."
    return said if _SURELY_MARKS.fullmatch(name_key(mark)) else said + remedy


def with_counts(names: Collection[str]) -> list[str]:
    """Those that start or end with a multiplier: '3 * Elm', 'Oak x2'; and beside 'Ash', '5xAsh'."""
    keys = set(map(name_key, names))
    return [
        name
        for name in names
        if (found := _COUNTED.fullmatch(name))
        and (name_key(found[1] or found[2]) in keys or _SURELY_COUNTED.fullmatch(name))
    ]
