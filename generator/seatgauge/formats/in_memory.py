"""Elections from Python values: lists of rankings, and polars frames."""

import operator
from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING, Any

from seatgauge.election import Candidate, Election, check_size
from seatgauge.errors import InputError
from seatgauge.formats import sheet, workbook
from seatgauge.formats.assembly import election_of
from seatgauge.formats.ballot_box import BallotBox, Rank
from seatgauge.formats.base import Aliases, Poll, ReadOptions, Source
from seatgauge.formats.text import name_key, quote, tidy, weight

if TYPE_CHECKING:
    import polars as pl


def from_rankings(
    rankings: Iterable[Sequence[str | int | Collection[str | int] | None]],
    seats: int,
    *,
    candidates: Sequence[str] | None = None,
    weights: Iterable[int] | None = None,
    overvote: str | None = None,
    max_skips: int | None = None,
    alias: Aliases = (),
    withdraw: Sequence[str] = (),
    rules: str | None = None,
) -> Election:
    """An election from rankings of names, or of numbers from 1. None is a skipped rank.

    A list within a ranking holds equals, as in [[1, 2], 3]; `overvote="equal"` keeps them.
    `candidates` fixes the list and its order; without it, names are numbered as they first appear.
    `weights` gives each ranking's number of ballots. The rest are the command line's options.
    """
    options, ballots = ReadOptions.of(locals()), list(rankings)
    if any(isinstance(ballot, str) for ballot in ballots):
        raise InputError("each ranking is a list of candidates, not one string")
    counts = [1] * len(ballots) if weights is None else [weight(str(w), None) for w in weights]
    if len(counts) != len(ballots):
        raise InputError(f"{len(counts)} weights for {len(ballots)} rankings")
    names = _names_in(ballots) if candidates is None else [tidy(name) for name in candidates]
    numbers = {name_key(name): number for number, name in enumerate(names, 1)}
    check_size(len(names), seats)
    if len(numbers) < len(names):
        raise InputError("two candidates have the same name")
    box = BallotBox()
    for position, (ballot, count) in enumerate(zip(ballots, counts, strict=True), 1):
        box.add([_rank(entry, numbers, position) for entry in ballot], count)
    if candidates is not None:
        options = replace(options, keep_names=tuple(names))
    poll = Poll([Candidate(name) for name in names], box, sum(counts))
    return election_of(poll, Source(b"", options))


def from_frame(
    frame: "pl.DataFrame",
    seats: int,
    *,
    layout: str | None = None,
    columns: Sequence[str] = (),
    count_column: str | None = None,
    contest: str | None = None,
    keep_names: Sequence[str] = (),
    overvote: str | None = None,
    max_skips: int | None = None,
    alias: Aliases = (),
    withdraw: Sequence[str] = (),
    highest_first: bool = False,
    rules: str | None = None,
) -> Election:
    """An election from a frame with a row per ballot, laid out like a spreadsheet."""
    source = Source(b"", ReadOptions.of(locals()))
    rows = workbook.as_rows(chain([frame.columns], frame.iter_rows()))
    return election_of(sheet.read_rows(rows, source), source)


def _names_in(ballots: list[Sequence[Any]]) -> list[str]:
    marked = dict.fromkeys(one for entry in chain(*ballots) for one in _equals(entry))
    entries = [entry for entry in marked if entry not in (None, "")]
    if all(hasattr(entry, "__index__") for entry in entries):
        check_size(size := max(entries, default=0), None)
        return [str(number) for number in range(1, size + 1)]
    if not all(isinstance(entry, str) for entry in entries):
        raise InputError("rankings hold names or whole numbers; to mix them, give `candidates`")
    names: dict[str, str] = {}
    for entry in entries:
        names.setdefault(name_key(entry), tidy(entry))
    return list(names.values())


def _equals(entry: Any) -> Iterable[Any]:
    """Those at one rank. A set has no order of its own, and must not number them by chance."""
    if not _is_several(entry):
        return (entry,)
    if any(map(_is_several, entry)):
        raise InputError(f"equals are a plain list of candidates, not {quote(str(entry))}")
    return sorted(entry, key=str) if isinstance(entry, Set) else list(entry)


def _is_several(entry: Any) -> bool:
    return not isinstance(entry, (str, int, bytes)) and isinstance(entry, Collection)


def _rank(entry: Any, numbers: dict[str, int], position: int) -> Rank:
    if _is_several(entry):
        return tuple(number for one in _equals(entry) for number in _rank(one, numbers, position))
    if entry in (None, ""):
        return ()
    if isinstance(entry, str) and name_key(entry) in numbers:
        return (numbers[name_key(entry)],)
    if hasattr(entry, "__index__") and 1 <= entry <= len(numbers):
        return (operator.index(entry),)
    raise InputError(f"ranking {position}: unknown candidate {quote(str(entry))}")
