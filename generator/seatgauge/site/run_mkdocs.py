"""Run MkDocs in strict mode, and add the elections to its search index."""

import html
import json
import logging
import os
from collections.abc import Callable, Iterator
from pathlib import Path

import polars as pl

from seatgauge import progress
from seatgauge.bundle.schema import Tables
from seatgauge.errors import SeatgaugeError
from seatgauge.resources import MKDOCS_CONFIG
from seatgauge.site.directory import Directory
from seatgauge.site.pages import compact_json
from seatgauge.wording import plain


def run_mkdocs(tables: Tables, docs: Path, site: Path, site_url: str | None) -> None:
    build_site(docs, site, site_url)
    # Left to MkDocs, an election's tables would swell the index, and slow the build.
    path = site / "search" / "search_index.json"
    index = json.loads(path.read_bytes())
    index["docs"] += _search_entries(Directory(tables))
    path.write_bytes(compact_json(index).encode())


def build_site(docs: Path, site: Path, site_url: str | None = None) -> None:
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")  # pyproject.toml keeps MkDocs below 2.
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import Abort

    log = logging.getLogger("mkdocs")
    with progress.bar("Running MkDocs", 2 * sum(1 for _ in docs.rglob("*.md"))) as advance:
        handler, level = _Reporter(advance), log.level
        log.addHandler(handler)
        log.setLevel(logging.DEBUG)
        try:
            folders = {"docs_dir": str(docs.resolve()), "site_dir": str(site.resolve())}
            build(load_config(str(MKDOCS_CONFIG), strict=True, site_url=site_url, **folders))
        except Abort as error:
            raise SeatgaugeError(f"MkDocs stopped: {error}") from None
        finally:
            log.removeHandler(handler)
            log.setLevel(level)


class _Reporter(logging.Handler):
    def __init__(self, advance: Callable[[int], None]) -> None:
        super().__init__()
        self._advance = advance

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING:
            progress.warn(f"MkDocs: {record.getMessage()}")
        elif str(record.msg).startswith(("Reading: ", "Building page ")):
            self._advance(1)


def _search_entries(directory: Directory) -> Iterator[dict[str, str]]:
    names = (
        directory.tables["candidates"].group_by("election_id").agg(pl.col("name").str.join(", "))
    )
    candidates = dict(names.iter_rows())
    for key, council in directory.councils.items():
        count = len(directory.by_council[key])
        yield _entry(f"councils/{key}/", council["council"], f"Council: {count} elections")
    for key, election in directory.elections.items():
        mark = " (synthetic)" * directory.collections[election["collection"]]["synthetic"]
        yield _entry(f"elections/{key}/", election["full_label"] + mark, candidates[key])


def _entry(location: str, title: str, text: str) -> dict[str, str]:
    """Material shows an entry as HTML, and matches accents exactly: so add plain spellings."""
    unaccented = " ".join(plain(word) for word in f"{title} {text}".split() if not word.isascii())
    text = f"<p>{html.escape(text)}</p>" + (
        f"<p>{html.escape(unaccented)}</p>" if unaccented else ""
    )
    return {"location": location, "title": html.escape(title), "text": text}
