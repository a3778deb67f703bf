"""Typed rows of the tables that several kinds of page read.

A record names its table, and has a field for each column that the site uses. Records of other
tables live beside the page that reads them.
"""

from dataclasses import MISSING, dataclass, fields
from itertools import starmap
from typing import ClassVar, Generic, TypeVar

import polars as pl


@dataclass(frozen=True)
class Record:
    TABLE: ClassVar[str]


R = TypeVar("R", bound=Record)


def records(kind: type[R], frame: pl.DataFrame) -> list[R]:
    return list(starmap(kind, frame.select(_columns(kind, frame)).rows()))


class ByElection(Generic[R]):
    """A table's records for each election, made when they are asked for."""

    def __init__(self, kind: type[R], frame: pl.DataFrame) -> None:
        self._kind = kind
        self._parts = by_election(frame.select("election_id", *_columns(kind, frame)))

    def __getitem__(self, election_id: str) -> tuple[R, ...]:
        part = self._parts.get(election_id)
        return () if part is None else tuple(starmap(self._kind, part.rows()))


def by_election(frame: pl.DataFrame) -> dict[str, pl.DataFrame]:
    parts = frame.partition_by("election_id", as_dict=True, include_key=False)
    return {key: part for (key,), part in parts.items()}


def members(text: str | None) -> list[int]:
    """The candidates in a set, as the tables write it."""
    return list(map(int, text.split())) if text else []


def _columns(kind: type[Record], frame: pl.DataFrame) -> list[str | pl.Expr]:
    """A field with a default may be missing, as it is from an earlier release's tables."""
    return [
        f.name if f.default is MISSING or f.name in frame else pl.lit(f.default).alias(f.name)
        for f in fields(kind)
    ]


@dataclass(frozen=True)
class Collection(Record):
    TABLE = "collections"
    collection: str
    name: str
    description: str
    caveats: str
    synthetic: bool
    official_rule: str | None
    elections: int
    whole_study: bool
    seed: int


@dataclass(frozen=True)
class Council(Record):
    TABLE = "councils"
    council_id: str
    collection: str
    council: str
    outline: str | None


@dataclass(frozen=True)
class Measure(Record):
    TABLE = "measures"
    measure: str
    name: str
    description: str
    reason: str
    tolerance: float


@dataclass(frozen=True)
class Rule(Record):
    TABLE = "rules"
    rule: str
    name: str
    description: str
    counted: bool


@dataclass(frozen=True)
class CountingRules(Record):
    TABLE = "counting_rules"
    rules: str
    name: str
    description: str
    sampled: bool


@dataclass(frozen=True)
class Party(Record):
    TABLE = "parties"
    collection: str
    party: str
    abbreviation: str
    colour: str
    independent: bool = False


@dataclass(frozen=True)
class Source(Record):
    TABLE = "sources"
    title: str
    url: str
    credit: str
    licence: str


@dataclass(frozen=True)
class Candidate(Record):
    TABLE = "candidates"
    candidate: int
    name: str
    party: str | None
    first_preferences: int
    withdrawn: bool
    shared_first_preferences: float | None = None


@dataclass(frozen=True)
class Witness(Record):
    TABLE = "witnesses"
    coalition: str | None
    voters: int
    seats_due: int | None
    seats_held: int | None


@dataclass(frozen=True)
class Election(Record):
    """A row of `elections`, with its result and its standing on the headline measure."""

    TABLE = "elections"
    election_id: str
    collection: str
    council: str | None
    council_id: str | None
    year: int | None
    ward_name: str
    ward_code: str | None
    ward_number: int | None
    by_election: bool
    in_study: bool
    seats: int
    candidates: int
    voters: int
    quota: int
    committees: int | None
    all_listed: bool
    completed: bool
    declared: str | None
    recount_matches: bool | None
    published_stages: str | None
    skipped_rank_ballots: int
    repeated_name_ballots: int
    overvote_ballots: int
    blank_ballots: int
    invalid_ballots: int
    source_file: str
    source_url: str | None
    notes: str | None
    above_the_line_ballots: int | None
    previous_election_id: str | None
    boundary_changed: bool | None
    rules: str | None
    rules_match: bool | None
    rules_note: str | None
    voided: str | None
    # From `findings_standings`, `outcomes` and `stand_ins`.
    rule: str
    committee: str
    value: float
    lowest: float
    proven: bool
    share_satisfying: float | None
    rules_disagree: bool
    stand_in: str | None = None  # the rules of our count, where its own are unknown
    tied_ballots: int = 0
    cut_at_tie_ballots: int = 0

    @property
    def gap(self) -> float | None:
        """How far the result's α lies above the lowest found. One seat cannot be shared out."""
        return None if self.seats == 1 else max(self.value - self.lowest, 0)

    @property
    def official(self) -> bool:
        """Whether the winners are known to be the declared ones."""
        return self.rule == "declared" or bool(self.recount_matches)

    @property
    def confirmed(self) -> bool:
        """Whether its rules are the Scottish ones, and our count elects the declared winners."""
        return self.rules == "scottish" and self.rule != "declared" and bool(self.recount_matches)

    @property
    def when(self) -> str:
        return " ".join(filter(None, (str(self.year or ""), "by-election" * self.by_election)))

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.ward_name, self.when)))

    @property
    def full_label(self) -> str:
        council = self.council or ""
        named_alike = council.endswith("Council") and council.startswith(self.ward_name.split()[0])
        if named_alike or council == self.ward_name:
            return self.label
        return ", ".join(filter(None, (self.ward_name, council, self.when)))
