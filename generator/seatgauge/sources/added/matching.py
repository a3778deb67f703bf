"""Which ward a file is for, by its title, its name and its folders. Never by its ballots."""

import contextlib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from seatgauge.resources import dataset
from seatgauge.sources.names import without_letter_spacing
from seatgauge.wording import plain

_JOINING = {"and", "the", "agus"}
_SPELLINGS = {"saint": "st", "street": "st", "center": "centre"}
# What councils write around a ward's name.
_FILLER = set(
    "ward w uard no number multi member electoral area contest for of in on council councils "
    "comhairle city islands scottish scotland local government election elections by byelection "
    "lg lge slge stv may thursday th preference preferences preferenceprofile profile report "
    "result results ballot ballots data file blt v final copy open from within ms word or "
    "similar".split()
)
_NUMBER = re.compile(
    r"(?<![a-z])(?:ward|uard|contest|w)[\W_]*(?:n(?:o|umber)[\W_]*)?0*([1-9]\d?)(?!\d)"
    r"|^\W*0*([1-9]\d?)(?!\d|th\b|[\W_]*(?:\d|may(?![a-z])))"
)
_NEAREST = 3


class Place(NamedTuple):
    """A ward, whatever the year."""

    council: str  # its key in dataset/councils.toml
    number: int | None
    name: str
    code: str | None = None  # A new ward has none.
    seats: int | None = None

    def __str__(self) -> str:
        council = dataset("councils")[self.council]["name"]
        return f"{self.name} ({council}{f', ward {self.number}' * bool(self.number)})"


@dataclass(frozen=True)
class Clue:
    """What one piece of text says."""

    words: tuple[str, ...]
    number: int | None

    @classmethod
    def of(cls, text: str) -> "Clue":
        with contextlib.suppress(UnicodeError):  # UTF-8 that was once read as Windows-1252.
            text = text.encode("cp1252").decode()
        text = without_letter_spacing(text)
        found = _NUMBER.search(plain(_parted(text)))
        return cls(_words(text), int(found[1] or found[2]) if found else None)

    def beside(self, ward: Place) -> "Clue | None":
        """What it says beside this ward's name; or None, if the name is not in it."""
        if _keys(ward.name).isdisjoint(runs := _runs(self.words)):
            return None
        start, end = next(runs[key][0] for key in sorted(_keys(ward.name)) if key in runs)
        return Clue(self.words[:start] + self.words[end:], self.number)

    def names(self, ward: Place) -> bool:
        """With nothing more that could be part of a name: Leith Walk is not Leith."""
        rest = self.beside(ward)
        return rest is not None and not rest.unexplained

    def shortens(self, ward: Place) -> bool:
        """As 'Thurso' and 'Kirkintilloch E & N' do."""
        whole = iter(_words(ward.name))
        return all(any(own.startswith(word) for own in whole) for word in self.unexplained)

    @property
    def councils(self) -> frozenset[str]:
        return _councils_in(self.words)[0]

    @property
    def unexplained(self) -> tuple[str, ...]:
        return _councils_in(self.words)[1]


@cache
def council_named(text: str) -> str | None:
    """'Glasgow', 'Glasgow City Council' or 'glasgow_city'."""
    clue = Clue.of(text)
    return min(clue.councils) if len(clue.councils) == 1 and not clue.unexplained else None


def fitting(title: Clue, others: Sequence[Clue], wards: Sequence[Place]) -> list[Place]:
    """The wards that agree with all that is said. `others` are the file's name and its folders."""
    clues = [title, *others]
    mentioned = [w for w in wards if any(clue.beside(w) for clue in clues)]
    # A title that agrees with itself is surer than a file's number, which may only be a serial one.
    sure = any(ward.number == title.number and _called(title, ward) for ward in mentioned)
    numbers = {clue.number for clue in (clues[:1] if sure else clues) if clue.number}
    possible = [
        w for w in wards if (w.number in numbers or w in mentioned) and _may_be_in(w, clues)
    ]
    councils = {key for clue in clues for key in clue.councils}
    numbered = [ward for ward in possible if {ward.number} == numbers]
    # Perth and Kinross has a ward called Highland, which only a title can be trusted to mean.
    named = [[ward for ward in mentioned if _called(title, ward)]]
    named += [[w for w in mentioned if c.names(w) and not council_named(w.name)] for c in others]
    if not any(named):
        return [w for w in numbered if w.council in councils and title.shortens(w)]
    found = [ward for ward in possible if all(ward in own for own in named if own)]
    if title.number and title.unexplained and not named[0]:  # It is some other ward's title.
        found = [ward for ward in found if title.shortens(ward)]
    if not numbers or (agreeing := [ward for ward in found if ward in numbered]):
        return agreeing if numbers else found
    # A ward may be renumbered, so a name that can mean nothing else outweighs a number.
    alike = [w for w in wards if any(Clue.of(w.name).beside(own) for own in found)]
    return found if len(alike) == 1 and not council_named(alike[0].name) else []


def nearest(clues: Sequence[Clue], wards: Sequence[Place]) -> list[Place]:
    """The likeliest first, and none that is far behind it."""

    def likeness(ward: Place) -> float:
        name = "".join(_words(ward.name))
        spelt = max(
            1
            if clue.names(ward)
            else SequenceMatcher(None, "".join(clue.unexplained), name).ratio()
            for clue in clues
        )
        in_council = any(ward.council in clue.councils for clue in clues)
        return spelt + 0.3 * in_council + 0.15 * any(c.number == ward.number for c in clues)

    scores = {ward: likeness(ward) for ward in wards}
    best = sorted(wards, key=lambda ward: -scores[ward])[:_NEAREST]
    return [ward for ward in best if scores[ward] >= scores[best[0]] - 0.3]


def _called(title: Clue, ward: Place) -> bool:
    if not title.names(ward):
        return False
    if council_named(ward.name) and ward.council not in title.councils:
        # 'Ward 4 Highland' and 'Highland Ward' mean the ward; 'Highland Ward 4' does not.
        [(_, end), *_] = _spans(title.words, _keys(ward.name))
        return title.words[end:] in ((), ("ward",))
    return True


def _may_be_in(ward: Place, clues: Sequence[Clue]) -> bool:
    said = ((clue.beside(ward) or clue).councils for clue in clues)
    return all(ward.council in councils for councils in said if councils)


def _parted(text: str) -> str:
    """With words apart that a capital or a dash parts, and without apostrophes."""
    text = re.sub(r"['\u2019\u2032`\ufffd]", "", text)
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[\u2010-\u2015]", " ", text)


@cache
def _words(text: str) -> tuple[str, ...]:
    found = re.findall(r"[a-z]+|\d+", plain(_parted(text)))
    return tuple(_SPELLINGS.get(word, word) for word in found if word not in _JOINING)


@cache
def _keys(name: str) -> frozenset[str]:
    """Its letters; also without those that have accents, which file names lose."""
    forms = name, name.encode("ascii", "ignore").decode()
    run_on = re.sub("[^a-z]", "", plain(name))
    return frozenset({run_on, *("".join(_words(form)) for form in forms)})


def _spans(words: tuple[str, ...], keys: Collection[str]) -> list[tuple[int, int]]:
    """The runs of words that spell a key, longest first. So 'North West' is 'Northwest'."""
    runs = _runs(words)
    found = [span for key in keys for span in runs.get(key, ())]
    return sorted(found, key=lambda span: (span[0] - span[1], span))


@cache
def _runs(words: tuple[str, ...]) -> dict[str, list[tuple[int, int]]]:
    found: dict[str, list[tuple[int, int]]] = {}
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            found.setdefault("".join(words[start:end]), []).append((start, end))
    return found


@cache
def _councils_in(words: tuple[str, ...]) -> tuple[frozenset[str], tuple[str, ...]]:
    """The councils named, and the words that neither they nor custom explain."""
    known, found, used = _council_keys(), set(), set[int]()
    for start, end in _spans(words, known):
        if used.isdisjoint(range(start, end)):  # East Renfrewshire is not Renfrewshire.
            found.add(known["".join(words[start:end])])
            used.update(range(start, end))
    rest = (word for index, word in enumerate(words) if index not in used)
    return frozenset(found), tuple(w for w in rest if w not in _FILLER and not w.isdecimal())


@cache
def _council_keys() -> dict[str, str]:
    return {
        spelling: key
        for key, own in dataset("councils").items()
        for name in (key, own["name"], *own.get("aliases", ()), *own.get("other_names", ()))
        for spelling in _keys(name)
    }
