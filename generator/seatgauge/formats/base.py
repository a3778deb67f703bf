"""What every reader takes and gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from seatgauge.election import Candidate, Election
from seatgauge.errors import InputError
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.text import decode

LAYOUTS = ("ranks", "candidates")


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
    keep_names: tuple[str, ...] = ()  # --candidate: names, though they look like blank marks
    default_seats: int | None = None  # for a conversion to a format that holds none

    def __post_init__(self) -> None:
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"--layout is 'ranks' or 'candidates', not {self.layout!r}")


@dataclass(frozen=True)
class Source:
    """A file's bytes, and the notes that reading it gives rise to."""

    data: bytes
    options: ReadOptions
    notes: list[str] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.options.encoding, self.notes)

    def election(
        self, candidates: list[Candidate], box: BallotBox, seats: int | None = None, title: str = ""
    ) -> Election:
        """The finished election. `seats` is the file's own seat count, if it has one."""
        wanted = self.options.seats if self.options.seats is not None else seats
        wanted = self.options.default_seats if wanted is None else wanted
        if wanted is None:
            raise InputError("this format does not say how many seats there are; give --seats")
        if seats not in (None, wanted):
            self.notes.append(f"The file's number of seats, {seats}, was replaced by {wanted}.")
        rankings, weights = box.arrays()
        notes = tuple(dict.fromkeys(self.notes))
        return Election(tuple(candidates), wanted, rankings, weights, title, box.touched(), notes)


@dataclass(frozen=True)
class Format:
    extensions: tuple[str, ...]
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Election]
