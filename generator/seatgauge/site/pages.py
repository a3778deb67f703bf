"""Every page but the elections' own."""

from collections.abc import Callable
from pathlib import Path

from seatgauge.bundle.schema import Tables
from seatgauge.site.closest import view as closest
from seatgauge.site.collection import view as collection
from seatgauge.site.council import view as council
from seatgauge.site.downloads import view as downloads
from seatgauge.site.findings import pages as findings
from seatgauge.site.guide import view as guide
from seatgauge.site.home import view as home
from seatgauge.site.listing import view as listing
from seatgauge.site.manual import view as manual
from seatgauge.site.places import view as places
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files, save

KINDS: tuple[Callable[[Directory], Files], ...] = (
    home.files,
    guide.files,
    listing.files,
    closest.files,
    places.files,
    collection.files,
    council.files,
    findings.files,
)


def write(tables: Tables, docs: Path) -> None:
    directory = Directory(tables)
    for files in KINDS:
        save(docs, files(directory))
    save(docs, downloads.files(directory, docs / "bundle"))
    manual.write(docs)
