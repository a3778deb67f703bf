"""The immutable Election. Candidates are numbered from 1 in file order, here as everywhere."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from seatgauge import notebook, wording
from seatgauge.errors import InputError

# Several tables have a row for each pair of candidates.
MAX_CANDIDATES = 500
# The Scottish count multiplies two five-decimal numbers in a 64-bit integer.
MAX_BALLOTS = 100_000_000

_WRITE_INS = re.compile(
    r"(?i)\W*(ud?wi|(undeclared|uncertified|unresolved)?[\W_]*write[\W_]*ins?)\W*"
)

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

    `tied` is None unless some ballot ranks candidates equally. It then marks each entry of
    `rankings` that is level with the next, and whatever reads one must read the other.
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
    tied: NDArray[np.bool_] | None = field(default=None, repr=False)
    cut_at_ties: int = 0  # the ballots that lost a preference by ending at an equal ranking

    def __post_init__(self) -> None:
        check_size(len(self.candidates), self.seats)
        if self.seats > len(self.standing):
            raise InputError(
                f"{self.seats} seats, but only {len(self.standing)} candidates have not withdrawn"
            )
        if not self.weights.any():
            raise InputError("no ballot ranks any candidate")
        check_ballots(int(self.weights.sum()))
        merged = _merge_tied(self.rankings, self.weights, self.tied, len(self.candidates))
        for name, array in zip(("rankings", "weights", "tied"), merged, strict=True):
            object.__setattr__(self, name, array)
        if self.rules:
            check_strict(self, f"a count by --rules {self.rules}")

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
    def ballots(self) -> tuple[tuple[tuple[Any, ...], int], ...]:
        """Each different ranking, as candidate numbers in order of preference, and its voters.

        Candidates who are ranked equally come as a tuple: ((1, 2), 3).
        """
        rankings = (tuple(filter(None, row)) for row in self.rankings.tolist())
        if self.tied is not None:
            rankings = (_nested(*row) for row in zip(rankings, self.tied.tolist(), strict=True))
        return tuple(zip(rankings, self.weights.tolist(), strict=True))

    @cached_property
    def first_preferences(self) -> tuple[int, ...]:
        """First-preference totals, in candidate order. Equal firsts share a vote, as floats."""
        if self.tied is not None:
            return cast(tuple[int, ...], tuple(map(float, first_shares(self))))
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


def tied_ballots(election: Election) -> int:
    """The number of ballots that rank candidates equally."""
    return 0 if election.tied is None else int(election.weights[election.tied.any(axis=1)].sum())


def lost_to_ties(election: Election) -> str:
    """A warning to stand beside the verdict, if many ballots were ended at an equal ranking."""
    ballots = election.voters + election.irregularities.blank
    said = wording.cut_at_ties(election.cut_at_ties, ballots, by_rules=bool(election.rules))
    return said and f"{said} {wording.KEEP_TIES}"


def first_shares(election: Election) -> list[Fraction]:
    """First preferences in candidate order, exactly, where a vote may be shared."""
    if election.tied is None:
        return list(map(Fraction, election.first_preferences))
    shares = [Fraction(0)] * len(election.candidates)
    for (first, *_), voters in election.ballots:
        equals = first if isinstance(first, tuple) else (first,)
        for candidate in equals:
            shares[candidate - 1] += Fraction(voters, len(equals))
    return shares


def candidate_rows(election: Election) -> list[list[str]]:
    """The headings, and then a row for each candidate."""
    places = 2 if any(votes % 1 for votes in election.first_preferences) else 0
    rows = [
        [str(number), c.name, c.party, "withdrawn" if c.withdrawn else f"{votes:,.{places}f}"]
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


def check_strict(election: Election, what: str) -> None:
    """Refuse `what` if any ballot ranks candidates equally."""
    if tied := tied_ballots(election):
        raise InputError(
            f"{what} needs one candidate at each rank, and --overvote equal kept equal rankings on "
            f"{wording.counted(tied, 'ballot')}; give --overvote stop to end each at its first tie"
        )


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
        b"" if election.tied is None else election.tied.tobytes(),
    )
    return hashlib.sha256(b"".join(parts)).hexdigest()


def _nested(ranking: Committee, tied: list[bool]) -> tuple[int | Committee, ...]:
    ends = [end for end in range(1, len(ranking) + 1) if not tied[end - 1]]
    ranks = (ranking[start:end] for start, end in pairwise([0, *ends]))
    return tuple(rank if len(rank) > 1 else rank[0] for rank in ranks)


def _merge_tied(
    rankings: Rankings, weights: Integers, tied: NDArray[np.bool_] | None, candidates: int
) -> tuple[Rankings, Integers, NDArray[np.bool_] | None]:
    if tied is None or not tied[weights > 0].any():
        return *_merge(rankings, weights, candidates), None
    if tied.shape != rankings.shape or tied[:, -1].any() or not rankings[:, 1:][tied[:, :-1]].all():
        raise InputError("`tied` must mark the entries of `rankings` that are level with the next")
    marked, weights = _merge(rankings.astype(np.uint16) * 2 + tied, weights, 2 * candidates + 1)
    rankings, tied = (marked // 2).astype(ranking_type(candidates)), marked % 2 == 1
    rankings.flags.writeable = tied.flags.writeable = False
    return rankings, weights, tied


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
