"""`seatgauge build`."""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import click
import platformdirs

from seatgauge import progress
from seatgauge.cli.options import (
    PATH,
    RULES,
    effort_option,
    flag,
    option,
    read_options,
    reads_ballots,
)
from seatgauge.errors import InputError
from seatgauge.facts import public


@click.command(short_help="Build the site and the data bundle.")
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=PATH)
@option("--collection", "NAME", f"{', '.join(public())} or examples. Repeatable.", multiple=True)
@option("--add", "DIR", "Scottish councils' files to add. Repeatable.", type=PATH, multiple=True)
@option("--year", "N", "Their year, over their own dates.", type=click.IntRange(2007, 2199))
@option("--only", "GLOB", "Election ids, e.g. 'fife_2022_*'. Repeatable.", multiple=True)
@option("--out", "DIR", "Where to write.", type=PATH, default="output")
@option("--mirror", "DIR|URL", "A copy of the sources.", envvar="SEATGAUGE_MIRROR")
@option("--cache", "DIR", "The cache folder.", type=PATH, envvar="SEATGAUGE_CACHE")
@flag("--offline", "Use no network.")
@flag("--strict", "Fail if any source or added file is left out.")
@option("--jobs", "N", "Processes; by default all cores.", type=click.IntRange(1))
@option("--seed", "N", "Seeds completions and draws.", type=click.IntRange(0, 2**53), default=0)
@effort_option
@flag("--no-site", "Write the bundle alone.")
@option("--site-url", "URL", "The site's public address.", envvar="SEATGAUGE_SITE_URL")
@flag("--serve", "Then show the site locally.")
@option("--port", "N", "The port for --serve.", type=click.IntRange(0, 65535))
@RULES
@reads_ballots
def build(
    paths: tuple[Path, ...],
    collection: tuple[str, ...],
    add: tuple[Path, ...],
    year: int | None,
    only: tuple[str, ...],
    out: Path,
    mirror: str | None,
    cache: Path | None,
    offline: bool,
    strict: bool,
    jobs: int | None,
    seed: int,
    effort: float,
    no_site: bool,
    site_url: str | None,
    serve: bool,
    port: int | None,
    **reading: Any,
) -> None:
    """Build the site and the data bundle: of your own ballot files or folders, if you give a PATH,
    or else of the public collections."""
    if serve and no_site:
        raise InputError("--serve needs the site, so it cannot go with --no-site")
    from seatgauge.formats.base import ReadOptions
    from seatgauge.pipeline import build as pipeline
    from seatgauge.pipeline.request import Request

    if (options := read_options(**reading)) != ReadOptions() and not (paths or add):
        raise InputError(
            "--seats, --rules and the options for reading apply to your own files: give a PATH"
        )
    request = Request(
        paths=paths,
        collections=collection,
        add=add,
        year=year,
        only=only,
        options=options,
        seed=seed,
        effort=effort,
        site_url=site_url or None,
        site=not no_site,
        out=out,
        cache=cache or platformdirs.user_cache_path("seatgauge"),
        mirror=mirror or None,
        offline=offline,
        strict=strict,
        jobs=jobs,
        command=_resuming_command(),
    )
    print(progress.printable(pipeline.build(request)), flush=True)
    if serve:
        from seatgauge.site.serve import serve_site

        serve_site(out / "site", port)


def _resuming_command() -> str:
    """This process's own command, with leave to use the network."""
    installed = Path(sys.argv[0]).stem == "seatgauge"
    typed = sys.argv if installed else sys.orig_argv
    words = [word for word in typed if word != "--offline"]
    # The launcher gives these as whole paths. A program needs some folder, or PATH is searched.
    for place, word in enumerate(words[:2]):
        if Path.cwd() in Path(word).parents and (place or Path(word).parent != Path.cwd()):
            words[place] = str(Path(word).relative_to(Path.cwd()))
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
