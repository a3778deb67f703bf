"""Run MkDocs in strict mode, and add the elections to its search index."""

import json
import logging
import os
from collections.abc import Callable
from pathlib import Path

from seatgauge import progress
from seatgauge.bundle.schema import Tables
from seatgauge.errors import SeatgaugeError
from seatgauge.resources import MKDOCS_CONFIG
from seatgauge.site.home import search
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import compact_json


def run_mkdocs(tables: Tables, docs: Path, site: Path, site_url: str | None) -> None:
    build_site(docs, site, site_url)
    # Left to MkDocs, an election's tables would swell the index, and slow the build.
    path = site / "search" / "search_index.json"
    index = json.loads(path.read_bytes())
    index["docs"] += search.entries(Directory(tables))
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
