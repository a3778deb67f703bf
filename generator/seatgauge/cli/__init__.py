"""The command line. Heavy libraries are imported by the command that needs them."""

import io
import json
import os
import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from seatgauge import __version__, progress
from seatgauge.cli.options import (
    Columns,
    Contest,
    CountColumn,
    Encoding,
    KeepNames,
    Layout,
    Seats,
    Sheet,
    items,
    option,
    read_options,
)
from seatgauge.errors import InputError, SeatgaugeError

app = typer.Typer(
    help="How proportional was this ranked-ballot election?",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"seatgauge {__version__}")
        raise typer.Exit


@app.callback()
def _common(
    _version: Annotated[
        bool,
        option("--version", None, "Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    pass


@app.command()
def analyse(
    file: Annotated[Path, typer.Argument(help="A ballot file, or the folder of an export.")],
    seats: Seats = None,
    committee: Annotated[
        str | None, option("--committee", "2,3,5", "Also score these, by numbers or names.")
    ] = None,
    as_json: Annotated[bool, option("--json", None, "Print JSON, for programs.")] = False,
    html: Annotated[
        Path | None, option("--html", "OUT", "Write the election's page, as one file.")
    ] = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    layout: Layout = None,
    columns: Columns = None,
    count_column: CountColumn = None,
    contest: Contest = None,
    candidate: KeepNames = None,
) -> None:
    """Report on one election."""
    from seatgauge import formats

    options = read_options(
        seats, encoding, sheet, layout, columns, count_column, contest, candidate
    )
    entry = None
    if html:
        from seatgauge.cli import page

        entry = page.read_for_page(file, html, options)
    election = entry.election if entry else formats.read_path(file, options)

    from seatgauge import api
    from seatgauge.engine import compiled
    from seatgauge.engine.measures.optimum import can_list
    from seatgauge.reports import text

    compiled.when_compiling(lambda: progress.say("Compiling the kernels; this happens once."))
    chosen = None
    if committee is not None:
        numbers_only = committee.replace(" ", "").isdecimal()
        try:
            chosen = api.score(election, committee.split() if numbers_only else items(committee))
        except InputError as error:
            raise InputError(f"--committee: {error.cause}", file=str(file)) from None
    if not can_list(election):
        progress.say(
            "Too many committees to list: searching for the optima, which can take minutes."
        )
    if html and entry:
        page.write_page(entry, html)
        if not (as_json or chosen):
            print(progress.printable(f"Wrote {html}"))
            return
    report = api.analyse(election)
    if as_json:
        print(json.dumps(report.to_dict() | ({"committee": asdict(chosen)} if chosen else {})))
    else:
        print(progress.printable(text.render(report, chosen)))


@app.command()
def build(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="PATH", help="Your own ballot files or folders."),
    ] = None,
    collection: Annotated[
        list[str] | None,
        option(
            "--collection",
            "NAME",
            "scotland, ireland, nsw, senate, portland, cambridge, minneapolis, eastpointe or "
            "examples. Repeatable.",
        ),
    ] = None,
    only: Annotated[
        list[str] | None, option("--only", "GLOB", "Election ids, e.g. 'fife_2022_*'. Repeatable.")
    ] = None,
    out: Annotated[Path, option("--out", "DIR", "Where to write.")] = Path("output"),
    mirror: Annotated[
        str | None,
        option("--mirror", "DIR|URL", "A copy of the sources.", envvar="SEATGAUGE_MIRROR"),
    ] = None,
    cache: Annotated[
        Path | None, option("--cache", "DIR", "The cache folder.", envvar="SEATGAUGE_CACHE")
    ] = None,
    offline: Annotated[bool, option("--offline", None, "Use no network.")] = False,
    strict: Annotated[bool, option("--strict", None, "Fail if any source is missing.")] = False,
    jobs: Annotated[
        int | None, option("--jobs", "N", "Processes; by default all cores.", min=1)
    ] = None,
    seed: Annotated[int, option("--seed", "N", "Seeds the completion.", min=0, max=2**53)] = 0,
    seats: Seats = None,
    no_site: Annotated[bool, option("--no-site", None, "Write the bundle alone.")] = False,
    site_url: Annotated[
        str | None,
        option("--site-url", "URL", "The site's public address.", envvar="SEATGAUGE_SITE_URL"),
    ] = None,
    serve: Annotated[bool, option("--serve", None, "Then show the site locally.")] = False,
    port: Annotated[
        int | None, option("--port", "N", "The port for --serve.", min=0, max=65535)
    ] = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    layout: Layout = None,
    columns: Columns = None,
    count_column: CountColumn = None,
    contest: Contest = None,
    candidate: KeepNames = None,
) -> None:
    """Build the site and the data bundle: of your own files, or else of the public collections."""
    import platformdirs

    from seatgauge.formats.base import ReadOptions
    from seatgauge.pipeline import steps

    options = read_options(
        seats, encoding, sheet, layout, columns, count_column, contest, candidate
    )
    if serve and no_site:
        raise InputError("--serve needs the site, so it cannot go with --no-site")
    if not paths and options != ReadOptions():
        raise InputError("--seats and the options for reading apply to your own files: give a PATH")
    request = steps.Request(
        paths=tuple(paths or ()),
        collections=tuple(collection or ()),
        only=tuple(only or ()),
        options=options,
        seed=seed,
        site_url=site_url or None,
        site=not no_site,
        out=out,
        cache=cache or platformdirs.user_cache_path("seatgauge"),
        mirror=mirror or None,
        offline=offline,
        strict=strict,
        jobs=jobs,
    )
    print(progress.printable(steps.build(request)), flush=True)
    if serve:
        from seatgauge.site.serve import serve_site

        serve_site(out / "site", port)


@app.command()
def convert(
    file: Annotated[Path, typer.Argument(metavar="IN", help="A ballot file in any known format.")],
    out: Annotated[
        Path, typer.Argument(metavar="OUT", help="The file to write: .blt, .soi or .csv.")
    ],
    seats: Seats = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    layout: Layout = None,
    columns: Columns = None,
    count_column: CountColumn = None,
    contest: Contest = None,
    candidate: KeepNames = None,
) -> None:
    """Write one election as BLT, PrefLib or CSV."""
    from seatgauge import formats, wording
    from seatgauge.formats.writers import write_election, writer_for

    options = read_options(
        seats, encoding, sheet, layout, columns, count_column, contest, candidate
    )
    if not writer_for(out).holds_seats:
        options = replace(options, default_seats=1)
    if out.exists() and file.exists() and out.samefile(file):
        raise InputError("this is the file being read; give another name to write", file=str(out))
    election = formats.read_path(file, options)
    for path, notes in ((file, election.notes), (out, write_election(election, out))):
        for note in notes:
            progress.say(f"{path}: {note}")
    print(progress.printable(f"Wrote {wording.counted(election.voters, 'ballot')} to {out}"))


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
