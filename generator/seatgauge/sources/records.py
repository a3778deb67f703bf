"""What a source knows about its elections besides the ballots."""

import re
from dataclasses import dataclass, field

from seatgauge.election import Committee, Election
from seatgauge.wording import plain


@dataclass(frozen=True)
class Council:
    council_id: str
    name: str
    code: str | None = None
    outline: str | None = None  # an SVG path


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


@dataclass(frozen=True)
class MissingWard:
    council: Council
    year: int
    ward_name: str
    ward_code: str
    uncontested: bool


@dataclass(frozen=True)
class Collection:
    key: str  # its table in dataset/collections.toml
    entries: tuple[Entry, ...]
    sources: tuple[str, ...] = ()  # its tables in dataset/sources.toml
    missing_wards: tuple[MissingWard, ...] = ()
    left_out: tuple[Entry, ...] = ()  # by --only


def slug(text: str, separator: str = "-") -> str:
    return separator.join(re.findall(r"[a-z0-9]+", plain(text)))
