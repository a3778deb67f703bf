"""The errors that seatgauge raises on purpose. The command line prints them without a traceback."""


class SeatgaugeError(Exception):
    """Something went wrong that the message explains. The command line exits with 1."""


class UnavailableError(SeatgaugeError):
    """A source cannot be had just now. `advice` is a sentence on what to do about it."""

    def __init__(self, cause: str, advice: str = "") -> None:
        super().__init__(cause)
        self.advice = advice


class RefusedError(UnavailableError):
    """The server turns requests away, most often because there were too many."""


class AlteredError(UnavailableError):
    """A source answered with bytes other than the pinned ones."""


class InputError(SeatgaugeError, ValueError):
    """A file, an argument or an option cannot be used. The command line exits with 2."""

    def __init__(self, cause: str, *, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, self.line and f"line {self.line}") if part)
        return f"{place}: {self.cause}" if place else self.cause


class UncontestedError(InputError):
    """A file with a seat for every candidate, and so with no ballots."""

    def __init__(self, title: str, seats: int, elected: list[tuple[str, str]]) -> None:
        names = ", ".join(name for name, _ in elected)
        super().__init__(f"this election was uncontested, and has no ballots. Elected: {names}")
        self.title, self.seats, self.elected = title, seats, elected  # names and parties


class UnusedOptionWarning(UserWarning):
    """An option for reading was given for ballots that have no use for it."""
