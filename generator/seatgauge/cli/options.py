"""The options for reading a file, which several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from seatgauge.errors import InputError
from seatgauge.wording import listed

if TYPE_CHECKING:
    from seatgauge.formats.base import ReadOptions

Command = Callable[..., None]
PATH = click.Path(readable=False, path_type=Path)  # The readers say what is wrong with one.


def option(name: str, metavar: str, text: str, **more: Any) -> Callable[[Command], Command]:
    more |= {"show_default": True, "show_envvar": True}
    return click.option(name, metavar=metavar, help=text, **more)


def flag(name: str, text: str, *argument: str) -> Callable[[Command], Command]:
    return click.option(name, *argument, is_flag=True, help=text)


effort_option = option(
    "--effort",
    "X",
    "Search X times as long for hard optima.",
    type=click.FloatRange(0),
    default=1,
)
_READING = (
    option("--seats", "K", "Seats to fill; replaces a file's own.", type=click.IntRange(1)),
    option("--encoding", "NAME", "The text encoding, e.g. cp1250."),
    option("--sheet", "NAME", "The sheet of a workbook."),
    option("--layout", "KIND", "What a sheet's columns are: ranks or candidates."),
    option("--columns", "A,B,C", "The headings of a sheet's ballot columns."),
    option("--count-column", "NAME", "The column that counts ballots, or none."),
    option("--contest", "NAME", "The contest to read, where a file holds several."),
    option(
        "--candidate",
        "NAME",
        "A candidate who looks like a blank mark, e.g. None. Repeatable.",
        multiple=True,
    ),
    flag("--highest-first", "In a sheet, the largest number is the favourite."),
    option("--alias", "A=B", "Read the name A as B. Repeatable.", multiple=True),
    option("--withdraw", "NAME", "Pass over a candidate. Repeatable.", multiple=True),
    option(
        "--overvote",
        "stop|skip|equal",
        "End a ballot at an overvote, pass over that rank, or keep it as an equal ranking.",
        type=click.Choice(["stop", "skip", "equal"]),
    ),
    option(
        "--max-skips",
        "N",
        "End a ballot after more than N skipped ranks in a row.",
        type=click.IntRange(0),
    ),
)


class _Rules(click.Option):
    """It lists the registry only when help is asked for, as that takes a moment to load."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from seatgauge.engine.counts import COUNTS

        self.help = f"Count by an election's own rules: {listed(list(COUNTS), 'or')}."
        return super().get_help_record(ctx)


RULES = option("--rules", "NAME", "", cls=_Rules)


def reads_ballots(command: Command) -> Command:
    """Add the options that `read_options` takes."""
    for add in reversed(_READING):
        command = add(command)
    return command


def read_options(candidate: tuple[str, ...], highest_first: bool, **others: Any) -> "ReadOptions":
    from seatgauge.formats.base import ReadOptions

    return ReadOptions.of(
        others | {"keep_names": candidate, "highest_first": highest_first or None}
    )


def refuse_to_overwrite(files: Sequence[Path], out: Path) -> None:
    if out.exists() and any(file.exists() and out.samefile(file) for file in files):
        raise InputError("this is the file being read; give another name to write", file=str(out))
