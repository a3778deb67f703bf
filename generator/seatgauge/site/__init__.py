"""Tables -> Markdown, with Jinja templates and Altair charts. Only the bundle's tables are read."""

from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path

from seatgauge import progress
from seatgauge.bundle.schema import Tables

_HELPERS_SHARE = 0.6  # of the elections; this process also has the other pages and the zips


def write_docs(tables: Tables, docs: Path, helper: Executor | None = None) -> None:
    """Write MkDocs's input. The bundle's files must already be in `docs / "bundle"`."""
    from seatgauge.site import downloads, election_page, findings_pages, listings, manual, static
    from seatgauge.site.directory import Directory
    from seatgauge.site.pages import Pages

    directory = Directory(tables)
    pages, ids = Pages(docs, directory), list(directory.elections)
    split = int(len(ids) * _HELPERS_SHARE) if helper else 0
    with (
        progress.bar("Writing the pages", len(ids) - split) as advance,
        ThreadPoolExecutor(1) as background,
    ):
        pending = [background.submit(downloads.write_election_zips, tables, docs)]
        if helper:
            share = election_page.tables_for(tables, ids[:split])
            pending.append(helper.submit(election_page.write_all, share, docs, ids[:split]))
        static.write(docs)
        manual.write(pages)
        listings.write(directory, pages)
        findings_pages.write(directory, pages)
        downloads.write_page(tables, pages)
        election_page.write_all(
            election_page.tables_for(tables, ids[split:]), docs, ids[split:], advance
        )
        for task in pending:
            task.result()
