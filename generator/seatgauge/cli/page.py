"""`seatgauge analyse --html`."""

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import gettempdir

from seatgauge.cli.options import refuse_to_overwrite
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.sources import own_files
from seatgauge.sources.records import Entry


def read_for_page(files: Sequence[Path], out: Path, options: ReadOptions) -> own_files.Own:
    """The election as a build would have it, once it is clear that `out` can take its page."""
    refuse_to_overwrite(files, out)
    if out.is_dir() or (out.exists() and out.suffix.lower() not in (".html", ".htm")):
        raise InputError("this exists, and is no page; give a name ending in .html", file=str(out))
    if not out.parent.is_dir():
        raise InputError("there is no such folder", file=str(out.parent))
    return own_files.read_one(files, options)


def write_page(entry: Entry, out: Path) -> None:
    """An earlier page is replaced only once the new one is complete."""
    from seatgauge.reports.page.single_file import page_html

    draft, place = out.with_name(f".seatgauge-{os.getpid()}.tmp"), f" by way of {gettempdir()}"
    try:
        data, place = page_html(entry).encode(), ""
        draft.write_bytes(data)
        draft.replace(out)
    except OSError as error:
        raise InputError(f"cannot be written{place}: {error.strerror}", file=str(out)) from None
    finally:
        draft.unlink(missing_ok=True)
