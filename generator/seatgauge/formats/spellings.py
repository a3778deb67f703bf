"""What a name says: whether two are one person's, and whether it stands for write-ins."""

import html
import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

from seatgauge.formats.text import name_key

# A vote against all the others is a vote.
_AGAINST_ALL = re.compile(
    r"none of (the above|these)\b.*|re[- ]?open nominations?\b.*|nota|r\.?o\.?n\.?"
)
WRITE_IN = re.compile(r"\bwrite[- _]?ins?\b|\bud?wi\b|\bwi ?\d|undeclared")

_ID = re.compile(
    r"(?<=\S)\s*[(\[](?:id:? ?|#)?(\d+)[)\]]$|(?<=\S) #(\d+)$|^[(\[](\d+)[)\]] ?(?=\S)"
    r"|^(\d{2,}) ?[-:] (?=[^\W\d])",
    re.IGNORECASE,
)
_TAG = re.compile(r"</?(?:b|i|u|em|strong)>")
_EMPHASIS = re.compile(r"""(?<![^\W_])(\*+|_+|`+|~+|"|')(?=\S)(.{1,200}?)(?<=\S)\1(?![^\W_])""")
_QUOTES = str.maketrans("\u2018\u201c\u201d\u201e", '\'"""')
# Signs that tell C from C++, A from A* or a', and 1.5 from 15, are not mere punctuation.
_LAST_SIGNS = re.compile(r"(?<![^\w\s.,;:|)\]}])(?<!_)((?:[^\w\s.,;:|)\]}]|_)+)[\s.,;:|]*$")
_FIGURE = re.compile(r"((?:(?<!\w)[-.])?\d+(?:[-.,:/]\d+)*)")
_SIGN = re.compile(r"[^\w\s#%&@*]|_")
_LIKENESS = 0.75


def is_against_all(name: str) -> bool:
    return _AGAINST_ALL.fullmatch(name_key(name)) is not None


def id_in(name: str) -> str:
    """The 5471 of 'Golden (5471)'."""
    found = _ID.search(name)
    return "".join(found.groups("")) if found else ""


def without_id(name: str) -> str:
    return _ID.sub("", name, 1)


def is_adorned(name: str) -> bool:
    return bool(id_in(name)) or _unadorned(name) != name_key(name)


@lru_cache(maxsize=4096)
def loose_key(name: str) -> str:
    """The same for names that differ only in case, punctuation, spacing, emphasis or an id."""
    return "".join(f"<{w}>" if w[-1].isdigit() else w for w in _words(name)) or name_key(name)


def nearly_same(one: str, other: str) -> bool:
    """A slip, a missing accent or initial, words in another order, or two labels for write-ins."""
    (ours, our_figures, our_label), (theirs, figures, label) = _parts(one), _parts(other)
    if our_figures != figures or not (ours and theirs):
        return False
    if ours <= theirs or theirs <= ours or (our_label and label):
        return True
    a, b = "".join(sorted(ours - theirs)), "".join(sorted(theirs - ours))
    if ours & theirs and (a.startswith(b) or b.startswith(a)):
        return True
    if abs(len(a) - len(b)) > 2 or len(set(a) ^ set(b)) > 3:  # far quicker than what follows
        return False
    return sorted(a) == sorted(b) or SequenceMatcher(None, a, b).ratio() >= _LIKENESS


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    text, *last_signs = _LAST_SIGNS.split(without_id(_unadorned(_plain(name))))
    words: list[str] = []
    for place, part in enumerate(_FIGURE.split(text)):  # text, figure, text, ...
        words += [part] if place % 2 else _SIGN.sub(_spaced, part).split()
    if last_signs:
        words[-1:] = ["".join([*words[-1:], last_signs[0]])]
    return tuple(words)


def _unadorned(name: str) -> str:
    """Its key, without the emphasis and quotation marks that come in pairs."""
    text, pairs = _TAG.sub("", name_key(name)).translate(_QUOTES).strip(), 1
    while pairs:
        text, pairs = _EMPHASIS.subn(r"\2", text)
    return text


def _plain(name: str) -> str:
    """Without a web page's escapes, or full-width letters."""
    if (text := html.unescape(name)).isascii():
        return text
    return re.sub("[\uff01-\uff5e]+", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)


def _spaced(sign: re.Match[str]) -> str:
    return " " if sign[0] == "|" or unicodedata.category(sign[0]).startswith("P") else sign[0]


@lru_cache(maxsize=4096)
def _parts(name: str) -> tuple[frozenset[str], frozenset[str], bool]:
    """Its words without their accents, its figures, and whether it stands for write-ins."""
    text = unicodedata.normalize("NFKD", " ".join(_words(name)))
    words = frozenset(re.sub("[\u0300-\u036f]", "", text).split())
    figures = frozenset(word for word in words if word[-1].isdigit())
    return words - figures, figures, WRITE_IN.search(name_key(name)) is not None
