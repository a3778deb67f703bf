"""`seatgauge convert`."""

from pathlib import Path
from typing import Any

import click

from seatgauge import progress
from seatgauge.cli.options import PATH, read_options, reads_ballots
from seatgauge.errors import InputError


@click.command()
@click.argument("file", metavar="IN", type=PATH)
@click.argument("out", type=PATH)
@reads_ballots
def convert(file: Path, out: Path, **reading: Any) -> None:
    """Write one election as BLT, PrefLib or CSV.

    IN is a ballot file in any known format. OUT ends in .blt, .soi or .csv.
    """
    from dataclasses import replace

    from seatgauge import formats, wording
    from seatgauge.formats.writers import write_election, writer_for

    options = read_options(**reading)
    if not writer_for(out).holds_seats:
        options = replace(options, default_seats=1)
    if out.exists() and file.exists() and out.samefile(file):
        raise InputError("this is the file being read; give another name to write", file=str(out))
    election = formats.read_path(file, options)
    for path, notes in ((file, election.notes), (out, write_election(election, out))):
        for note in notes:
            progress.say(f"{path}: {note}")
    print(progress.printable(f"Wrote {wording.counted(election.voters, 'ballot')} to {out}"))
