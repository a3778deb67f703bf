"""Markdown -> the site: `mkdocs build`, with mkdocs.yml and our choice of folders."""

import logging
import os
from collections.abc import Callable
from logging.handlers import BufferingHandler
from pathlib import Path

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort
from mkdocs.plugins import BasePlugin

from seatgauge import progress
from seatgauge.errors import SeatgaugeError
from seatgauge.resources import MKDOCS_CONFIG

_MOST_WARNINGS = 1_000_000


def configuration(docs: Path, site: Path, site_url: str | None) -> MkDocsConfig:
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")  # pyproject.toml keeps MkDocs below 2.
    folders = {"docs_dir": str(docs.resolve()), "site_dir": str(site.resolve())}
    return load_config(str(MKDOCS_CONFIG), site_url=site_url, **folders)


def run_mkdocs(docs: Path, site: Path, site_url: str | None) -> None:
    """mkdocs.yml is strict: a broken link, or any other warning, is an error."""
    config, log = configuration(docs, site, site_url), logging.getLogger("mkdocs")
    pages = sum(path.parent != docs / "bundle" for path in docs.rglob("*.md"))
    log.addHandler(warnings := BufferingHandler(_MOST_WARNINGS))
    try:
        with progress.bar("Running MkDocs", 2 * pages) as advance:
            config.plugins["progress"] = _Progress(advance)
            build(config)
    except Abort:
        causes = "".join(f"\n  {record.getMessage()}" for record in warnings.buffer)
        raise SeatgaugeError(f"MkDocs stopped:{causes}") from None
    finally:
        log.removeHandler(warnings)


class _Progress(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """MkDocs goes through the pages twice: it converts them all, and then it writes them."""

    def __init__(self, advance: Callable[[int], None]) -> None:
        self._advance = advance

    def on_page_content(self, *_: object, **__: object) -> None:
        self._advance(1)

    on_post_page = on_page_content
