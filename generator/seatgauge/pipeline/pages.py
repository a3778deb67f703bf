"""Write the bundle, the Markdown and the site together, making only what the last build lacks.

A thread writes the bundle, this process cuts the tables into shares and writes the pages that
span elections, and the workers make the elections' files and every page's HTML.
"""

import pickle
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import Future, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from seatgauge import progress
from seatgauge.bundle.schema import Tables
from seatgauge.bundle.write import BundleWriter
from seatgauge.pipeline.assets import Assets
from seatgauge.pipeline.output import files_in, link_all
from seatgauge.pipeline.pool import Pool
from seatgauge.pipeline.reuse import ASSETS, Piece, Pieces, digest, sealed
from seatgauge.site import pages
from seatgauge.site.downloads import view as downloads
from seatgauge.site.downloads.zips import Extract, extracts, write_election_zip
from seatgauge.site.election import page as election
from seatgauge.site.election.rows import excerpts, rows_of, surroundings
from seatgauge.site.home import search
from seatgauge.site.manual import view as manual
from seatgauge.site.publisher.page import Setting, html_name, publisher, publisher_for
from seatgauge.site.publisher.whole import finish
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files, compile_templates, save

T = TypeVar("T")
Made = dict[str, Piece]

MANY_PAGES = 60  # Fewer elections' pages are done before a worker is ready for them.
_PAGES_A_TASK, _MOST_PAGES_A_TASK = 8, 64


def write(
    tables: Tables,
    writer: BundleWriter,
    cut: Future[dict[str, Extract]],
    site_url: str | None,
    code: str,
    pieces: Pieces,
    pool: Pool,
    assets: Assets,
) -> None:
    """Write docs/ and site/ beside the bundle."""
    bundle, root = writer.folder, writer.folder.parent
    docs = root / "docs"
    with ExitStack() as stack:
        stack.callback(publisher_for.cache_clear)  # It remembers these pages' titles.
        size = tables["elections"].height
        advance = stack.enter_context(progress.bar("Writing the bundle and the site", size))
        directory = Directory(tables)
        titled = pages.titled(directory)
        save(docs, titled)
        for path in manual.attachments():
            shutil.copyfile(path, docs / path.name)
        titles = publisher_for(docs, root / "site", site_url).titles()
        setting = Setting(docs, root / "site", site_url, titles)
        work = _Work(setting, digest(code, site_url, titles), pieces, advance)

        bundled = writer.finish()
        work.elections(directory, cut.result(), pool)
        work.pages(titled)
        for files in pages.others(directory):
            save(docs, files)
            work.pages(files)
        searchable = list(search.entries(directory))

        bundled.result()
        link_all(bundle, docs / "bundle", files_in(bundle))
        save(docs, files := downloads.files(directory, bundle))
        work.pages(files)
        if ASSETS not in pieces.made:
            save(docs, files := assets.files())
            pieces.made[ASSETS] = sealed(root, code, [f"docs/{name}" for name in files])
        work.wait()
        facts = {name: piece["facts"] for name, piece in pieces.made.items() if piece["facts"]}
        finish(setting, files_in(docs), facts, searchable, link_all)


@dataclass
class _Work:
    setting: Setting
    common: str  # a digest of what every page depends on
    pieces: Pieces
    advance: Callable[[int], None]
    pending: list[Future[Made]] = field(default_factory=list)
    pool: Pool = field(default_factory=Pool)

    def elections(self, directory: Directory, cut: dict[str, Extract], pool: Pool) -> None:
        # No election's page says how many elections there are, so adding one leaves it alone.
        common, stale = digest(self.common, replace(directory.context, scope=None)), {}
        for key, record in directory.elections.items():
            earlier = record.previous_election_id
            own = cut[key].digest, earlier and cut[earlier].digest
            around = surroundings(directory, key)
            around = around._replace(collection=replace(around.collection, elections=0))
            inputs = digest(common, own, around)
            if self.pieces.reuse(f"elections/{key}/index.md", inputs):
                self.advance(1)
            else:
                stale[key] = inputs
        if len(stale) > MANY_PAGES:
            self.pool = pool
        batches = list(_shares(list(stale), self.pool.jobs))
        for ids, excerpt in zip(batches, excerpts(directory, batches), strict=True):
            # Pickled now, to free the rows that it was cut from.
            task = pickle.dumps(excerpt), [(cut[key], stale[key]) for key in ids]
            self._submit(_elections, directory.context, *task)

    def pages(self, files: Files) -> None:
        inputs = {
            name: digest(self.common, name, text)
            for name, text in files.items()
            if name.endswith(".md")
        }
        stale = ((name, each) for name, each in inputs.items() if not self.pieces.reuse(name, each))
        for batch in _batches(stale):
            self._submit(_pages, batch)

    def wait(self) -> None:
        for done in as_completed(self.pending):
            self._take(done.result())

    def _submit(self, task: Callable[..., Made], *arguments: object) -> None:
        self.pending.append(self.pool.submit(task, self.setting, *arguments))
        for done in [each for each in self.pending if each.done()]:
            self.pending.remove(done)
            self._take(done.result())

    def _take(self, made: Made) -> None:
        self.pieces.made |= made
        self.advance(sum(name.startswith("elections/") for name in made))


def _shares(ids: list[str], jobs: int) -> Iterator[list[str]]:
    """Large ones, which cost less for each page; then smaller, so that the workers end together."""
    while ids:
        size = min(max(len(ids) // (2 * jobs), _PAGES_A_TASK), _MOST_PAGES_A_TASK)
        yield ids[:size]
        ids = ids[size:]


def _batches(items: Iterator[T]) -> Iterator[list[T]]:
    while batch := list(islice(items, _PAGES_A_TASK)):
        yield batch


def _elections(
    setting: Setting, context: Context, pickled: bytes, others: list[tuple[Extract, str]]
) -> Made:
    made, root = {}, setting.docs.parent
    for rows, (extract, inputs) in zip(rows_of(pickle.loads(pickled)), others, strict=True):
        save(setting.docs, files := election.files(rows, context))
        names = [*files, write_election_zip(extract, root / "bundle", setting.docs)]
        [name] = [name for name in files if name.endswith(".md")]
        paths = [f"site/{html_name(name)}", *(f"docs/{each}" for each in names)]
        made[name] = sealed(root, inputs, paths, publisher(setting).write(name))
    return made


def _pages(setting: Setting, batch: list[tuple[str, str]]) -> Made:
    root, write = setting.docs.parent, publisher(setting).write
    return {
        name: sealed(root, inputs, [f"site/{html_name(name)}"], write(name))
        for name, inputs in batch
    }


def start_extracts(tables: Tables, writer: BundleWriter) -> Future[dict[str, Extract]]:
    """The writer must have been given these tables, which need not include the findings."""
    return writer.thread.submit(extracts, {k: v.clone() for k, v in tables.items()}, writer.folder)


def warm_up(root: Path, site_url: str | None) -> None:
    """For a process to do while it waits for the tables: compile the templates."""
    (root / "docs").mkdir(parents=True, exist_ok=True)
    publisher_for(root / "docs", root / "site", site_url).warm_up()
    compile_templates("election")
