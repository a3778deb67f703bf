"""`seatgauge convert`."""

from pathlib import Path
from typing import Any

import click

from seatgauge import progress
from seatgauge.cli.options import PATH, read_options, reads_ballots, refuse_to_overwrite
from seatgauge.errors import InputError


@click.command()
@click.argument("files", metavar="IN...", nargs=-1, required=True, type=PATH)
@click.argument("out", type=PATH)
@reads_ballots
def convert(files: tuple[Path, ...], out: Path, **reading: Any) -> None:
    """Write one election as BLT, PrefLib or CSV.

    IN is a ballot file in any known format; several are read as one election. OUT ends in .blt,
    .soi or .csv; to keep equal rankings, in .blt or .toi.
    """
    from dataclasses import replace

    from seatgauge import formats, wording
    from seatgauge.election import lost_to_ties
    from seatgauge.formats.several import in_brief
    from seatgauge.formats.writers import write_election, writer_for

    options = read_options(**reading)
    if not writer_for(out).holds_seats:
        options = replace(options, default_seats=1)
    refuse_to_overwrite(files, out)
    # `convert *.csv` would write over the last county's ballots.
    if len(files) > 1 and out.exists() and out.suffix.lower() in {f.suffix.lower() for f in files}:
        cause = "this exists, and may be one more file to read; give a new name to write"
        raise InputError(cause, file=str(out))
    election = formats.read_paths(files, options).election
    read = [wording.records(election.voters, election.set_aside)] * bool(election.set_aside)
    read += filter(None, (*election.notes, lost_to_ties(election)))
    for path, notes in ((in_brief(files), read), (out, write_election(election, out))):
        for note in notes:
            progress.say(f"{path}: {note}")
    print(progress.printable(f"Wrote {wording.counted(election.voters, 'ballot')} to {out}"))
