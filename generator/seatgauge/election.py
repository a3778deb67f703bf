"""The immutable Election. Candidates are numbered from 1 in file order, here as everywhere."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seatgauge import notebook, wording
from seatgauge.errors import InputError

# Several tables have a row for each pair of candidates.
MAX_CANDIDATES = 500
# The Scottish count multiplies two five-decimal numbers in a 64-bit integer.
MAX_BALLOTS = 100_000_000

# The keys of `engine.counts.COUNTS`, for the readers, which know nothing of the engine.
COUNTING_RULES = "scottish", "nsw", "nsw-2012", "senate", "portland", "minneapolis"
_WRITE_INS = re.compile(r"(?i)ud?wi|(undeclared |uncertified |unresolved )?write[- ]?ins?")

Committee = tuple[int, ...]
# The candidates in a lot that was drawn, in groups from the least favoured to the most.
Lot = tuple[Committee, ...]
Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Rankings = NDArray[np.uint8 | np.uint16]  # see ranking_type


@dataclass(frozen=True)
class Candidate:
    """A withdrawn candidate keeps their number, but is on no ballot and in no committee."""

    name: str
    party: str = ""
    withdrawn: bool = False
    source_text: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True)
class Irregularities:
    """How many ballots each part of the policy for irregular ballots touched."""

    skipped_rank: int = 0
    repeated_name: int = 0
    overvote: int = 0
    blank: int = 0
    invalid: int = 0


@dataclass(frozen=True, eq=False)
class Election:
    """Candidates, seats and weighted ballot types.

    `rankings` has a row for each ballot type: candidate numbers, padded with 0. Rows are merged and
    sorted, so the same ballots give the same arrays in whatever order a file lists them.
    """

    candidates: tuple[Candidate, ...]
    seats: int
    rankings: Rankings = field(repr=False)
    weights: Integers = field(repr=False)
    title: str = ""
    irregularities: Irregularities = Irregularities()
    notes: tuple[str, ...] = ()  # what the reader assumed or left out
    set_aside: tuple[tuple[str, int], ...] = ()  # the records that are not counted, by reason
    rules: str | None = None  # the counting rules that it was held under, if they are known
    lots: tuple[Lot, ...] = ()  # those on record

    def __post_init__(self) -> None:
        check_size(len(self.candidates), self.seats)
        if self.seats > len(self.standing):
            raise InputError(
                f"{self.seats} seats, but only {len(self.standing)} candidates have not withdrawn"
            )
        if not self.weights.any():
            raise InputError("no ballot ranks any candidate")
        check_ballots(int(self.weights.sum()))
        rankings, weights = _merge(self.rankings, self.weights, len(self.candidates))
        object.__setattr__(self, "rankings", rankings)
        object.__setattr__(self, "weights", weights)

    def __reduce__(self) -> tuple[Any, ...]:
        """Rebuild through the constructor, so that a worker process gets read-only arrays too."""
        return Election, tuple(getattr(self, part.name) for part in fields(self))

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        rows = candidate_rows(self)
        return notebook.table(self.title, facts(self), "Candidates", rows, words=(1, 2))

    @cached_property
    def voters(self) -> int:
        """The number of ballots that rank someone: n."""
        return int(self.weights.sum())

    @property
    def records(self) -> int:
        """The number of records in the input: the ballots that count, and those set aside."""
        return self.voters + sum(number for _, number in self.set_aside)

    @cached_property
    def standing(self) -> Committee:
        """The numbers of the candidates who have not withdrawn."""
        return tuple(n for n, candidate in enumerate(self.candidates, 1) if not candidate.withdrawn)

    @cached_property
    def ballots(self) -> tuple[tuple[tuple[int, ...], int], ...]:
        """Each different ranking, as candidate numbers in order of preference, and its voters."""
        rankings = (tuple(filter(None, row)) for row in self.rankings.tolist())
        return tuple(zip(rankings, self.weights.tolist(), strict=True))

    @cached_property
    def first_preferences(self) -> tuple[int, ...]:
        """First-preference totals, in candidate order."""
        totals = np.bincount(self.rankings[:, 0], self.weights, len(self.candidates) + 1)
        return tuple(int(total) for total in totals[1:])

    @property
    def write_ins(self) -> Committee:
        """The "candidates" that pool undeclared write-ins, whom some rules exclude first."""
        return tuple(n for n in self.standing if _WRITE_INS.fullmatch(self.candidates[n - 1].name))


def facts(election: Election) -> Iterator[str]:
    """What every report says of the election itself."""
    sizes = (
        (election.voters, "ballot"),
        (len(election.standing), "candidate"),
        (election.seats, "seat"),
    )
    yield ", ".join(wording.counted(*size) for size in sizes)
    yield wording.records(election.voters, election.set_aside)
    for kind, count in vars(election.irregularities).items():
        if count:
            yield f"{wording.counted(count, 'ballot')} {wording.IRREGULAR[kind]}."
    yield from election.notes


def candidate_rows(election: Election) -> list[list[str]]:
    """The headings, and then a row for each candidate."""
    rows = [
        [str(number), c.name, c.party, "withdrawn" if c.withdrawn else f"{votes:,}"]
        for number, (c, votes) in enumerate(
            zip(election.candidates, election.first_preferences, strict=True), 1
        )
    ]
    party = "Party" if any(c.party for c in election.candidates) else ""
    return [["No.", "Candidate", party, "First preferences"], *rows]


def ranking_type(candidates: int) -> type[np.uint8] | type[np.uint16]:
    """The narrowest integer that holds every candidate's number."""
    return np.uint8 if candidates < 256 else np.uint16


def check_size(candidates: int, seats: int | None, line: int | None = None) -> None:
    """Refuse an impossible or oversized election, before anything is allocated for it."""
    if candidates > MAX_CANDIDATES:
        raise InputError(f"{candidates:,} candidates; the limit is {MAX_CANDIDATES}", line=line)
    if candidates < 1:
        raise InputError("there are no candidates", line=line)
    if seats is not None and seats < 1:
        raise InputError(f"there must be at least one seat, not {seats}", line=line)
    if seats is not None and seats > candidates:
        raise InputError(f"more seats ({seats:,}) than candidates ({candidates})", line=line)


def rules_named(text: str) -> str:
    """The key of some counting rules, in whatever case it was typed."""
    if (key := re.sub("[ _]", "-", str(text).strip().lower())) not in COUNTING_RULES:
        raise InputError(f"the rules are {wording.listed(COUNTING_RULES, 'or')}; not {text!r}")
    return key


def check_ballots(ballots: int, line: int | None = None) -> None:
    if ballots > MAX_BALLOTS:
        raise InputError(f"{ballots:,} ballots; the limit is {MAX_BALLOTS:,}", line=line)


def fingerprint(election: Election) -> str:
    """A digest of all that a count depends on. Names matter only in telling write-ins."""
    shape = len(election.candidates), election.standing, election.seats, election.rankings.shape
    counting = election.rules, election.lots, election.write_ins
    parts = (
        repr((shape, counting)).encode(),
        election.rankings.tobytes(),
        election.weights.tobytes(),
    )
    return hashlib.sha256(b"".join(parts)).hexdigest()


def _merge(rankings: Rankings, weights: Integers, candidates: int) -> tuple[Rankings, Integers]:
    """Holds one copy of the rankings at a time: a state's ballots run to 150 MB."""
    if not weights.all():
        rankings, weights = rankings[weights > 0], weights[weights > 0]
    longest, kind = int(np.count_nonzero(rankings.any(axis=0))), np.dtype(ranking_type(candidates))
    rows = np.ascontiguousarray(rankings[:, :longest], kind.newbyteorder(">"))
    rows = rows.view(f"S{longest * kind.itemsize}").ravel()
    order = np.argsort(rows, kind="stable")
    blocks = (rows[order[start : start + 10_001]] for start in range(0, len(order), 10_000))
    starts = np.flatnonzero(np.concatenate([[True], *(b[1:] != b[:-1] for b in blocks)]))
    del rows
    kept = rankings[order[starts], :longest].astype(kind, copy=False)
    merged = kept, np.add.reduceat(weights[order].astype(np.int64), starts)
    for array in merged:
        array.flags.writeable = False
    return merged
