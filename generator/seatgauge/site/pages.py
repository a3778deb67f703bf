"""The pages that span elections, and need nothing but the tables."""

from collections.abc import Callable

from seatgauge.site.closest import view as closest
from seatgauge.site.collection import view as collection
from seatgauge.site.council import view as council
from seatgauge.site.findings import pages as findings
from seatgauge.site.home import view as home
from seatgauge.site.listing import view as listing
from seatgauge.site.places import view as places
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files
from seatgauge.site.uncontested import view as uncontested

KINDS: tuple[Callable[[Directory], Files], ...] = (
    home.files,
    listing.files,
    closest.files,
    places.files,
    collection.files,
    council.files,
    uncontested.files,
    findings.files,
)
