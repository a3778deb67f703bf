"""Write docs/: the Markdown and every file beside it. Workers make the elections' pages."""

from functools import partial
from pathlib import Path

from seatgauge import progress
from seatgauge.pipeline.example import guide_files
from seatgauge.pipeline.output import files_in, link_all
from seatgauge.pipeline.pool import Pool
from seatgauge.site import pages, static
from seatgauge.site.downloads import view as downloads
from seatgauge.site.downloads.zips import Extract, extracts, write_election_zip
from seatgauge.site.election import page as election
from seatgauge.site.election.rows import Excerpt, excerpt, rows_of
from seatgauge.site.manual import view as manual
from seatgauge.site.shared.audience import in_menu
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import save
from seatgauge.site.sharing import preview

_BATCH = 64  # pages. Just one batch is done before a worker would be ready for it.


def write_markdown(directory: Directory, bundle: Path, docs: Path, pool: Pool) -> None:
    ids, cut = list(directory.elections), extracts(directory.tables, bundle)
    batches = [ids[start : start + _BATCH] for start in range(0, len(ids), _BATCH)]
    shares = ((excerpt(directory, batch), [cut[key] for key in batch]) for batch in batches)
    run = pool.map if len(batches) > 1 else map
    with progress.bar("Writing the pages", len(ids)) as advance:
        for written in run(partial(_write_elections, bundle, docs), shares):
            advance(written)
        for files in (*pages.KINDS, guide_files, manual.files):
            save(docs, in_menu(files(directory), directory))
        save(docs, downloads.files(directory, bundle) | static.files())
        preview.write(docs)
        manual.copy_pictures(docs)
        link_all(bundle, docs / "bundle", files_in(bundle))


def _write_elections(bundle: Path, docs: Path, share: tuple[Excerpt, list[Extract]]) -> int:
    own, cut = share
    for rows, extract in zip(rows_of(own), cut, strict=True):
        save(docs, election.files(rows, own.context))
        write_election_zip(extract, rows, own.context, bundle, docs)
    return len(cut)
