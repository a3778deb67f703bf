"""What a spreadsheet's headings and cells mean."""

import re
from functools import lru_cache

from seatgauge.formats import non_names
from seatgauge.formats.text import name_key, tidy, whole_number

_WORDS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
).split()
_ORDINAL = rf"(\d{{1,3}}(?:st|nd|rd|th)|{'|'.join(_WORDS)})"
_NOUN = r"(?:choice|preference|pref|ranking|rank|place|pick|vote)"
_RANK_CELL = re.compile(
    rf"{_ORDINAL}(?: {_NOUN})?(?: \(.*\))?|(?:{_NOUN} ?#?|#)(\d{{1,3}})|(\d{{1,3}})(?:\.| \(.*\))"
)
_RANK_HEADING = re.compile(
    rf"\b{_ORDINAL}[. ]{{0,2}}{_NOUN}\b|\b{_NOUN} ?#? ?(\d{{1,3}})\b(?: of \d+\b)?"
    rf"|\b{_NOUN}(?:[.:/] ?| no\.? ?)(\d{{1,3}})$"
)
_EXPLAINED = re.compile(r"(\d{1,3}(?:st|nd|rd|th)?) ?[-\u2013=:] ?[^\W\d]\D*")  # 1 - Best
# What Excel, in its main languages, LibreOffice and Google Sheets show for a broken formula.
_ERROR = re.compile(
    r"#(?:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/[ABD]|NV|GETTING_DATA|#{2,})|Err:\d{3}"
    r"|#[¡¿]?(?:SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|PYTHON|EXTERNAL|TIMEOUT|ERROR|DIV/0"
    r"|BEZUG|WERT|ZAHL|VALEUR|NOM|NOMBRE|NUL|NULO|VALOR|VALORE|REF|RIF|NOME|NÚM|VERW|WAARDE|NAAM"
    r"|GETAL|DEEL/0|UNCALCULATED)[!?]"
)

TOP_SCORE = 1000
PICTURE = "\ufffc"  # stands in an empty cell that has a picture on it
# Beside the marks of every format, a sheet has these for an empty cell.
_NOTHING = re.compile(
    "xxx|na|null|none|empty|(un|not)ranked|not(answered|applicable)|didnotvote"
    "|no(rank|ranking|preference|choice|opinion|vote|answer|selection|response)s?"
)
_NO_RANK = frozenset({"don't know", "do not rank"})
COUNT_HEADINGS = frozenset(
    {"count", "counts", "weight", "votes", "voters", "ballots", "frequency", "freq", "n", "qty"}
    | {"quantity", "multiplicity", "number of ballots", "number of votes", "number of voters"}
    | {"ballot count", "vote count", "num ballots", "num votes"}
)
# A heading made of these words alone describes the ballot; it does not name a candidate.
_ABOUT_THE_BALLOT = frozenset(
    "address age at ballot batch box code comment comments completion created cvr date district "
    "email end group id index ip name no notes nr num number pile polling precinct record region "
    "respondent response row score serial start station style submitted table tabulator time "
    "timestamp total unnamed username valid voter ward year".split()
)
# Over an empty column, one of these words marks a question that nobody answered.
_FORM_WORDS = frozenset(
    "additional any anything checked column comment comments consent email explain feedback "
    "initials mail message note notes optional phone please question questions reason remark "
    "remarks signature signed status suggestion suggestions telephone thoughts verified why "
    "your gender sex occupation department organisation organization affiliation".split()
)


def heading_key(heading: str) -> str:
    if " " not in heading:  # R writes '1st choice' as X1st.choice
        heading = re.sub(r"^X(?=\d+[a-z]{2})|(?<!\d)\.|\.(?!\d)", " ", heading)
    return name_key(re.sub(r"[_-]|(?<=[a-z])(?=[A-Z])", " ", heading))


def words(heading: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", heading_key(heading)))


@lru_cache(maxsize=4096)
def rank_in_cell(cell: str) -> int | None:
    """1, 1.0, 1st or First choice."""
    if (number := whole_number(cell)) is not None:
        return number
    return _rank(_RANK_CELL.fullmatch(name_key(cell)))


@lru_cache(maxsize=4096)
def ranks_in(cell: str) -> tuple[int, ...] | None:
    """The ranks under a candidate, or None for anything else. Tick boxes can give '1st, 3rd'."""
    if is_blank(cell) or name_key(cell) in _NO_RANK:
        return ()
    cell = found[1] if (found := _EXPLAINED.fullmatch(cell)) else cell
    parts = re.split(r", |; ?", cell) if rank_in_cell(cell) is None else [cell]
    ranks = [rank_in_cell(part) for part in parts]
    return None if None in ranks else tuple(filter(None, ranks))


@lru_cache(maxsize=4096)
def rank_in_heading(heading: str) -> int | None:
    """rank1, Choice 1, 1st, Question [First choice] or 1ST CHOICE FOR MAYOR."""
    label = split_heading(tidy(heading))[1]
    rank = rank_in_cell(label) or _rank(_RANK_HEADING.search(heading_key(label)))
    return rank or None


def without_rank(heading: str) -> str:
    """What is left of '1st choice for Mayor': the contest. New York gives each column an id."""
    return tidy(_RANK_HEADING.sub(" ", heading_key(re.sub(r"\(\d{5,}\)$", "", heading)))).strip(
        " :,"
    )


@lru_cache(maxsize=4096)
def is_blank(cell: str) -> bool:
    if cell in ("NaN", "nan", PICTURE, "\\N", "\\n") or not cell.strip(" -\u2013\u2014.?_`()[]"):
        return True  # Nan is a name, and so is N.
    return bool(_NOTHING.fullmatch(re.sub(r"[\W_]", "", cell.lower()))) or (
        non_names.meaning(cell) == ()
    )


def key(cell: str) -> str:
    """Cells with the same key hold the same name or number."""
    number = whole_number(cell)
    return name_key(cell).strip(";| ") if number is None else str(number)


def is_error(cell: str) -> bool:
    return _ERROR.fullmatch(cell) is not None


def split_heading(heading: str, brackets: str = "[]") -> tuple[str | None, str]:
    """A form's 'Question [Label]' as its two parts. Any other heading has no question."""
    if heading.endswith(brackets[1]):
        depth = 0
        for place in reversed(range(len(heading))):
            depth += (heading[place] == brackets[1]) - (heading[place] == brackets[0])
            if depth == 0 and (label := heading[place + 1 : -1].strip()):
                return heading[:place].strip(), label
    return None, heading


def describes_ballot(heading: str) -> bool:
    return words(heading) <= _ABOUT_THE_BALLOT


def could_name(heading: str, filled: bool = False) -> bool:
    """Could a column with this heading be a candidate's?"""
    if describes_ballot(heading) and not re.fullmatch(r"\W+|\d+", heading):
        return False
    return filled or not (heading.endswith(("?", ":")) or words(heading) & _FORM_WORDS)


def mentions_ballot(heading: str) -> bool:
    return not words(heading).isdisjoint(_ABOUT_THE_BALLOT)


def _rank(found: re.Match[str] | None) -> int | None:
    if not found:
        return None
    text = next(group for group in found.groups() if group)
    return _WORDS.index(text) + 1 if text in _WORDS else int(text.rstrip("stndrh"))
