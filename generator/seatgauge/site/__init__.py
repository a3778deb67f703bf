"""Tables -> Markdown, with Jinja templates and Altair charts. Only the bundle's tables are read."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from seatgauge import progress
from seatgauge.bundle.schema import Tables


def write_docs(tables: Tables, docs: Path) -> None:
    """Write MkDocs's input. The bundle's files must already be in `docs / "bundle"`."""
    from seatgauge.site import downloads, election_page, findings_pages, listings, manual, static
    from seatgauge.site.directory import Directory
    from seatgauge.site.pages import Pages

    directory = Directory(tables)
    pages = Pages(docs, directory)
    with (
        progress.bar("Writing the pages", len(directory.elections)) as advance,
        ThreadPoolExecutor(1) as background,
    ):
        zips = background.submit(downloads.write_election_zips, tables, docs)
        static.write(docs)
        manual.write(pages)
        listings.write(directory, pages)
        findings_pages.write(directory, pages)
        downloads.write_page(tables, pages)
        election_page.write_all(directory, pages, advance)
        zips.result()
