"""What a spreadsheet's headings and cells mean."""

import re
from functools import lru_cache

from seatgauge.formats.text import name_key, whole_number

_WORDS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
).split()
_ORDINAL = rf"(\d{{1,3}}(?:st|nd|rd|th)|{'|'.join(_WORDS)})"
_NOUN = r"(?:choice|preference|pref|ranking|rank|place|pick|vote)"
_RANK_CELL = re.compile(
    rf"{_ORDINAL}(?: {_NOUN})?(?: \(.*\))?|(?:{_NOUN} ?#?|#)(\d{{1,3}})|(\d{{1,3}})(?:\.| \(.*\))"
)
_RANK_HEADING = re.compile(rf"\b{_ORDINAL} ?{_NOUN}\b|\b{_NOUN} ?#? ?(\d{{1,3}})\b")
_GRID_HEADING = re.compile(r"(.*?)\s*\[(.+)\]")

SKIPPED = frozenset(
    {"", "-", "--", "\u2013", "\u2014", "undervote", "under vote", "skipped", "blank", "exhausted"}
    | {"n/a", "na", "null", "none", "no preference", "no choice", "unranked", "not ranked"}
)
OVERVOTES = frozenset({"overvote", "over vote"})
COUNT_HEADINGS = frozenset(
    {"count", "counts", "weight", "votes", "voters", "ballots", "frequency", "freq", "n", "qty"}
    | {"quantity", "multiplicity", "number of ballots", "number of votes", "number of voters"}
    | {"ballot count", "vote count", "num ballots", "num votes"}
)
VALIDITY = {
    **dict.fromkeys(("t", "true", "y", "yes", "1", "valid"), True),
    **dict.fromkeys(("f", "false", "n", "no", "0", "invalid"), False),
}
# A heading made of these words alone describes the ballot; it does not name a candidate.
_ABOUT_THE_BALLOT = frozenset(
    "address age at ballot batch box code comment comments completion created cvr date district "
    "email end group id index ip name no notes nr num number pile polling precinct record region "
    "respondent response row score serial start station style submitted table tabulator time "
    "timestamp total unnamed username valid voter ward year".split()
)


def heading_key(heading: str) -> str:
    return name_key(re.sub(r"[_-]|(?<=[a-z])(?=[A-Z])", " ", heading))


@lru_cache(maxsize=4096)
def rank_in_cell(cell: str) -> int | None:
    """1, 1.0, 1st or First choice."""
    if (number := whole_number(cell)) is not None:
        return number
    return _rank(_RANK_CELL.fullmatch(name_key(cell)))


def rank_in_heading(heading: str) -> int | None:
    """rank1, Choice 1, 1st, Question [First choice] or 1ST CHOICE FOR MAYOR."""
    label = split_grid_heading(heading)[1]
    rank = rank_in_cell(label) or _rank(_RANK_HEADING.search(heading_key(label)))
    return rank or None


def split_grid_heading(heading: str) -> tuple[str | None, str]:
    """A form's 'Question [Label]' as its two parts. Any other heading has no question."""
    found = _GRID_HEADING.fullmatch(heading)
    return (found[1], found[2].strip()) if found else (None, heading)


def describes_ballot(heading: str) -> bool:
    return set(re.findall(r"[^\W\d]+", heading_key(heading))) <= _ABOUT_THE_BALLOT


def _rank(found: re.Match[str] | None) -> int | None:
    if not found:
        return None
    text = next(group for group in found.groups() if group)
    return _WORDS.index(text) + 1 if text in _WORDS else int(text.rstrip("stndrh"))
