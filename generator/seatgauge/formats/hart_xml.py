"""Hart Verity's cast vote records: an XML file for each sheet of a ballot.

A ranked contest gives each marked option a digit for each rank: 010 is a second preference. Where
the machines knew nothing of ranks, each rank is a contest of its own, named '... 2nd choice'.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from xml.etree import ElementTree

from seatgauge.election import Candidate, check_size
from seatgauge.errors import InputError
from seatgauge.formats import archives, contests
from seatgauge.formats.ballot_box import OTHER_CONTEST, BallotBox, in_order
from seatgauge.formats.base import Format, Poll, Source
from seatgauge.formats.members import Member, within
from seatgauge.formats.text import clean, decode, name_key, quote

_RECORD = re.compile(
    r"tempuri\.org/CVRDesign\.xsd|<(?:\w+:)?Cvr[\s>]"
)  # The namespace is optional.
_ARCHIVE = re.compile(r"(?i)cvr.?archive.*\.zip")
_ONE_RANK = re.compile(r"(?i)(.*?)\W*\b([1-9][0-9]?)(?:st|nd|rd|th) choice(?: \(if any\))?")
_Marks = tuple[tuple[int, str], ...]  # ranks and names


@dataclass
class _Contest:
    name: str
    ranked: bool = False
    ballots: Counter[_Marks] = field(default_factory=Counter)


def recognises(source: Source) -> bool:
    head = source.text[:2000]
    return head.lstrip().startswith("<") and _RECORD.search(head) is not None


def is_export(members: Sequence[Member]) -> bool:
    """An export may hold a few other XML files, such as a list of its batches."""
    packed = [member for member in members if _ARCHIVE.fullmatch(member.path.name)]
    for member in _xml_files(members)[:5] or _xml_files(_unpacked(packed[:1], []))[:5]:
        with within(member.path):
            if _RECORD.search(member.load()[:2000].replace(b"\0", b"").decode("latin-1")):
                return True
    return False


def reads(member: Member) -> bool:
    """Whether the reader accounts for this file of an export."""
    return member.path.suffix.lower() in (".xml", ".zip")


def read(members: Sequence[Member], source: Source) -> Poll:
    found, sheets = dict[str, _Contest](), 0
    seen: dict[str, str] = {}
    loose, copies, records = {m.path.name: m for m in _xml_files(members)}, 0, 0
    packed = _xml_files(_unpacked(members, source.notes))
    for member, in_zip in [
        *((m, False) for m in _xml_files(members)),
        *((m, True) for m in packed),
    ]:
        with within(member.path):
            data = member.load()
            root = _parsed(decode(data, source.options.encoding, source.notes))
            if root.tag.rpartition("}")[2] != "Cvr":
                source.notes.append(f"{member.path} is no cast vote record, and was left out.")
                continue
            records += 1
            if in_zip and member.path.name in loose and loose[member.path.name].load() == data:
                copies += 1  # The zip was unpacked where it lies.
                continue
            if (guid := _text(root, "CvrGuid")) and guid in seen:
                raise InputError(f"this is a copy of {seen[guid]}; its ballot would count twice")
            seen[guid] = str(member.path)
            _add_sheet(root, found)
            sheets += 1
    return _poll(found, source, records, sheets, copies)


def _read_one(source: Source) -> Poll:
    found: dict[str, _Contest] = {}
    _add_sheet(_parsed(source.text), found)
    source.notes.append("This is one ballot of a Hart export; give its folder or zip to read all.")
    return _poll(found, source, 1, 1, 0)


def _unpacked(members: Iterable[Member], notes: list[str], depth: int = 0) -> Iterator[Member]:
    """The files in the zips among these. A drive holds most of its records so."""
    for member in members:
        if member.path.suffix.lower() == ".zip":
            with within(member.path):
                inside = archives.unpack(member.load(), member.path.name, depth) or []
            inside = [Member(member.path / own.path, own.load) for own in inside]
            inside += list(_unpacked(inside, notes, depth + 1))
            if not _xml_files(inside):
                notes.append(f"{member.path} holds no XML records, and was left out.")
            yield from inside


def _xml_files(members: Iterable[Member]) -> list[Member]:
    return [m for m in members if re.search(r"(?i)(?<!\.sig)\.xml$", m.path.name)]


def _parsed(text: str) -> ElementTree.Element:
    # Entities, which can swell without bound or name other files, need a document type.
    if "<!DOCTYPE" in text:
        raise InputError("this XML declares a document type, which Hart's records never do")
    try:
        return ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        cause = f"the XML is broken or cut short ({str(error).partition(':')[0]})"
        raise InputError(cause, line=error.position[0]) from None


def _text(element: ElementTree.Element, tag: str) -> str:
    return clean(element.findtext(f"{{*}}{tag}") or "")


def _add_sheet(root: ElementTree.Element, found: dict[str, _Contest]) -> None:
    sheet: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)
    for element in root.iterfind("{*}Contests/{*}Contest"):
        name, first = _text(element, "Name"), 1
        key = _text(element, "Id") or name
        if one_rank := _ONE_RANK.fullmatch(name):
            key, name, first = one_rank[1], one_rank[1], int(one_rank[2])
        contest, marks = found.setdefault(key, _Contest(name)), sheet[key]
        contest.ranked |= first > 1
        for option in element.iterfind("{*}Options/{*}Option"):
            if not re.fullmatch("[01]+", value := _text(option, "Value")):
                raise InputError(f"{quote(value)} in {quote(name)} is not a 0 or 1 for each rank")
            contest.ranked |= len(value) > 1
            candidate = _option_name(option, name)
            marks += [(rank, candidate) for rank, digit in enumerate(value, first) if digit == "1"]
    for key, marks in sheet.items():
        found[key].ballots[tuple(marks)] += 1


def _option_name(option: ElementTree.Element, contest: str) -> str:
    if name := _text(option, "Name"):
        return name
    if (written := option.find("{*}WriteInData")) is None:
        raise InputError(f"an option in {quote(contest)} has no name")
    return _text(written, "Text") or "Write-in"


def _poll(
    found: dict[str, _Contest], source: Source, records: int, sheets: int, copies: int
) -> Poll:
    ranked = sorted((key for key in found if found[key].ranked), key=lambda key: found[key].name)
    if not ranked:
        listed = ", ".join(quote(contest.name) for contest in list(found.values())[:5])
        cause = f"this Hart XML holds no ranked contest ({listed or 'it has none at all'})"
        raise InputError(f"{cause}. An export has a file for each ballot: give its folder or zip")
    contest = found[ranked[contests.choose([found[key].name for key in ranked], source, ranked)]]
    spellings = sorted({name for marks in contest.ballots for _, name in marks}, reverse=True)
    names = dict(sorted({name_key(name): name for name in spellings}.items()))
    check_size(len(names), None)
    numbers = {key: number for number, key in enumerate(names, 1)}
    box = BallotBox()
    for marks, count in contest.ballots.items():
        box.add(in_order((rank, numbers[name_key(name)]) for rank, name in marks), count)
    candidates = [Candidate(name, source_text=name) for name in names.values()]
    box.set_aside("both in a zip and beside it", copies)
    box.set_aside(OTHER_CONTEST, sheets - contest.ballots.total())
    return Poll(candidates, box, records, title=contest.name)


FORMAT = Format((), recognises, _read_one)
