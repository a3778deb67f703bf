"""What every reader takes and gives."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from numbers import Integral
from typing import Any

from seatgauge.election import Candidate, Committee, Lot
from seatgauge.engine.counts import rules_named
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.text import decode, items, quote, unfenced

LAYOUTS = ("ranks", "candidates")
Aliases = Mapping[str, str] | Sequence[str]  # {"A": "B"}, or "A=B" as on the command line
REPEATABLE = ("keep_names", "alias", "withdraw")
Given = tuple[str, str]  # an option and one of its values


@dataclass(frozen=True)
class ReadOptions:
    """What a file cannot always say for itself. Each is a command-line option."""

    seats: int | None = None
    encoding: str | None = None
    sheet: str | None = None
    layout: str | None = None
    columns: tuple[str, ...] = ()
    count_column: str | None = None
    contest: str | None = None
    keep_names: tuple[str, ...] = ()  # --candidate: names, though they look like something else
    default_seats: int | None = None  # for a conversion to a format that holds none
    overvote: str | None = None
    max_skips: int | None = None
    alias: tuple[str, ...] = ()
    withdraw: tuple[str, ...] = ()
    highest_first: bool | None = None
    rules: str | None = None  # by which it is to be counted

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "ReadOptions":
        """From a function's arguments, a command's options or a table's row. The rest is left."""
        own = {f.name: given[f.name] for f in fields(cls) if given.get(f.name) is not None}
        if isinstance(own.get("columns"), str):
            own["columns"] = items(own["columns"])
        own.update({name: _values(own[name]) for name in own.keys() & {"columns", *REPEATABLE}})
        return cls(**own)

    def __post_init__(self) -> None:
        if self.rules is not None:
            object.__setattr__(self, "rules", rules_named(self.rules))
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"--layout is 'ranks' or 'candidates', not {self.layout!r}")
        if self.overvote not in (None, "stop", "skip", "equal"):
            raise InputError(f"--overvote is 'stop', 'skip' or 'equal', not {self.overvote!r}")
        skips = self.max_skips
        if skips is not None and not (isinstance(skips, Integral) and skips >= 0):
            raise InputError(f"--max-skips is a whole number from 0 up, not {skips!r}")
        for alias in self.alias:
            if not sides(alias):
                raise InputError(f'--alias is "A=B", to read A as B; not {quote(alias)}')

    def to_match(self) -> list[Given]:
        """The values that must each match something in the input."""
        count = self.count_column if (self.count_column or "").lower() != "none" else None
        single = {"--sheet": self.sheet, "--contest": self.contest, "--count-column": count}
        lists = {
            "--columns": self.columns,
            "--highest-first": ("",) * bool(self.highest_first),
            "--candidate": self.keep_names,
            "--alias": self.alias,
            "--withdraw": self.withdraw,
        }
        given = [(option, value) for option, value in single.items() if value]
        return given + [(option, value) for option, own in lists.items() for value in own]


def _values(given: Mapping[str, str] | Iterable[str]) -> tuple[str, ...]:
    """A repeatable option, from its Python keyword."""
    if isinstance(given, Mapping):
        return tuple(f"{old}={new}" for old, new in given.items())
    return (given,) if isinstance(given, str) else tuple(map(str, given))


def sides(alias: str) -> list[tuple[str, str]]:
    """The ways to take "A=B": either name may itself hold the sign."""
    cuts = ((alias[:n].strip(), alias[n + 1 :].strip()) for n, c in enumerate(alias) if c == "=")
    return [cut for cut in cuts if all(cut)]


@dataclass(frozen=True)
class Source:
    """A file's bytes; and what reading it gives rise to: notes, and the options that matched."""

    data: bytes
    options: ReadOptions
    notes: list[str] = field(default_factory=list)
    matched: set[Given] = field(default_factory=set)

    @cached_property
    def text(self) -> str:
        return unfenced(decode(self.data, self.options.encoding, self.notes), self.notes)

    def used(self, option: str) -> None:
        """Say that this option's values matched."""
        self.matched.update(given for given in self.options.to_match() if given[0] == option)


@dataclass(frozen=True)
class Poll:
    """What a reader found, as the file has it."""

    candidates: list[Candidate]
    box: BallotBox
    # Counted as they are met, before anything is decided about them. A weight stands for so many.
    records: int
    seats: int | None = None
    title: str = ""
    declared: Committee = ()
    line: int | None = None  # that gives the seats
    numbered: bool = False  # The file numbers its candidates, and so has said who is who.
    lots: tuple[Lot, ...] = ()


@dataclass(frozen=True)
class Format:
    extensions: tuple[str, ...]
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Poll]
