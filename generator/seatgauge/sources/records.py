"""What a source knows about its elections besides the ballots."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Any

from seatgauge.election import Candidate, Committee, Election
from seatgauge.formats.policy import with_withdrawals
from seatgauge.sources.pins import Fetched
from seatgauge.wording import plain


@dataclass(frozen=True)
class Council:
    council_id: str
    name: str
    code: str | None = None
    outline: str | None = None  # an SVG path
    organisation: bool = False  # whether it is a society or the like, with no wards


@dataclass(frozen=True)
class Entry:
    election_id: str
    election: Election  # with names and parties as they are to be shown
    ward_name: str
    source_file: str
    source_url: str | None = None
    council: Council | None = None
    year: int | None = None
    ward_number: int | None = None
    ward_code: str | None = None
    by_election: bool = False
    in_study: bool = False
    declared: Committee | None = None
    # The published total of each candidate, by number, at each stage where one is given.
    published_stages: dict[int, dict[int, float]] = field(default_factory=dict)
    name_sources: dict[int, str] = field(default_factory=dict)  # where not the ballot file
    notes: tuple[str, ...] = ()
    above_the_line_ballots: int | None = None
    groups: dict[int, str] = field(default_factory=dict)  # each grouped candidate's column
    exhaustive: bool = True  # whether to list every committee and complete the ballots, if we can
    rules_note: str | None = None  # why we cannot follow its own rules
    voided: str | None = None  # by whom and why


@dataclass(frozen=True)
class Ward:
    """A ward at a regular election, whether or not we have its ballots."""

    council: Council
    year: int
    ward_name: str
    ward_code: str
    uncontested: bool
    drawn_as: str = ""  # the name that finds its outline, if not its own


@dataclass(frozen=True)
class Uncontested:
    """A ward that had a seat for every candidate, and so no poll."""

    ward_id: str  # its code; or for a user's ward, the id of its page
    ward_name: str
    seats: int | None
    elected: tuple[Candidate, ...]
    council: Council | None
    year: int | None


@dataclass(frozen=True)
class Collection:
    key: str  # its file in dataset/collections/
    entries: tuple[Entry, ...]
    sources: tuple[str, ...] = ()  # of those in that file
    missing_wards: tuple[Ward, ...] = ()
    study_left_out: bool = False  # whether --only left out any of the study's elections
    wards: tuple[Ward, ...] = ()  # of the entries' councils and years, where a source lists them
    ward_counts: dict[int, int] = field(default_factory=dict)  # in all councils, by year
    other_names: tuple[tuple[str, str], ...] = ()  # council id and name
    maps: Fetched = field(default_factory=dict)  # boundaries, hexagons and postcodes, unread
    uncontested: tuple[Uncontested, ...] = ()

    def in_councils(self, instead: Callable[[Council], Council | None]) -> "Collection":
        """With each council replaced, and without what lies in one that has no replacement."""

        def moved(items: Iterable[Any]) -> tuple[Any, ...]:
            pairs = ((own, own.council and instead(own.council)) for own in items)
            return tuple(replace(own, council=new) for own, new in pairs if new or not own.council)

        parts: Any = "entries", "wards", "missing_wards", "uncontested"
        return replace(self, **{part: moved(getattr(self, part)) for part in parts})  # type: ignore[arg-type]


def selected(election_id: str, only: Sequence[str]) -> bool:
    return (
        not only
        or election_id in only
        or any(fnmatchcase(election_id, pattern) for pattern in only)
    )


def in_order(entries: Iterable[Entry]) -> list[Entry]:
    """As tables and pages list them."""

    def place(e: Entry) -> tuple[str, int, bool, int, str]:
        council = e.council.name if e.council else ""
        return council, e.year or 0, e.by_election, e.ward_number or 0, e.election_id

    return sorted(entries, key=place)


def renamed(election: Election, candidates: Sequence[Candidate], **others: Any) -> Election:
    """`dataclasses.replace` for names and notes, without sorting the ballots again.

    A candidate who is withdrawn here is taken off the ballots, as --withdraw would.
    """
    if [c.withdrawn for c in candidates] != [c.withdrawn for c in election.candidates]:
        return replace(with_withdrawals(election, candidates), **others)
    copy = object.__new__(Election)
    vars(copy).update(vars(election), candidates=tuple(candidates), **others)
    return copy


def slug(text: str, separator: str = "-") -> str:
    return separator.join(re.findall(r"[a-z0-9]+", plain(text)))
