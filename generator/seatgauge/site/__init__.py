"""Tables -> Markdown, with a folder for each kind of page. Only the bundle's tables are read."""

from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path

from seatgauge import progress
from seatgauge.bundle.schema import Tables

_HELPERS_SHARE = 0.6  # of the elections; this process also has the other pages and the zips


def write_docs(tables: Tables, docs: Path, helper: Executor | None = None) -> None:
    """Write MkDocs's input. The bundle's files must already be in `docs / "bundle"`."""
    from seatgauge.site import pages, static
    from seatgauge.site.downloads.zips import write_election_zips
    from seatgauge.site.election.page import write_all
    from seatgauge.site.election.rows import tables_for

    ids: list[str] = tables["elections"]["election_id"].to_list()
    split = int(len(ids) * _HELPERS_SHARE) if helper else 0
    with (
        progress.bar("Writing the pages", len(ids) - split) as advance,
        ThreadPoolExecutor(1) as background,
    ):
        pending = [background.submit(write_election_zips, tables, docs)]
        if helper:
            share = tables_for(tables, ids[:split])
            pending.append(helper.submit(write_all, share, docs, ids[:split]))
        static.write(docs)
        pages.write(tables, docs)
        write_all(tables_for(tables, ids[split:]), docs, ids[split:], advance)
        for task in pending:
            task.result()
