"""The command line. Heavy libraries are imported by the command that needs them."""

import io
import os
import sys
import warnings

import click

from seatgauge import __version__, progress
from seatgauge.cli import analyse, build, convert
from seatgauge.errors import InputError, SeatgaugeError, UnusedOptionWarning


class _Group(click.Group):
    def invoke(self, context: click.Context) -> None:
        try:
            with warnings.catch_warnings(action="always", category=UnusedOptionWarning):
                warnings.showwarning = lambda message, *_, **__: progress.warn(str(message))
                super().invoke(context)
        except KeyboardInterrupt:
            context.exit(130)  # as shells expect


@click.group(
    cls=_Group,
    commands=[analyse.analyse, build.build, convert.convert],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="seatgauge %(version)s", help="Show the version.")
def app() -> None:
    """How proportional was this ranked-ballot election?"""


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Exits with 0 on success, 2 for bad input or usage, and 1 otherwise."""
    # No matrix work is done here, and starting these threads slows every import of numpy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="seatgauge")
    except (SeatgaugeError, OSError) as error:
        progress.say(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
