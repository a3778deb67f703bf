"""MkDocs's configuration and Material's templates, set up once in each process."""

import logging
import os
import posixpath
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import jinja2
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, set_exclusions
from mkdocs.structure.pages import Page

from seatgauge.errors import SeatgaugeError
from seatgauge.resources import MKDOCS_CONFIG

SEARCH = "material/search"
# Outside the navigation, these are the same for all the pages in one folder.
_SHARED = {f"partials/{name}.html" for name in ("nav", "tabs", "search", "palette", "footer")}


def configuration(docs: Path, site: Path, site_url: str | None) -> MkDocsConfig:
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")  # pyproject.toml keeps MkDocs below 2.
    folders = {"docs_dir": str(docs.resolve()), "site_dir": str(site.resolve())}
    config = load_config(str(MKDOCS_CONFIG), strict=True, site_url=site_url, **folders)
    return config.plugins.on_config(config)


def file_at(name: str, config: MkDocsConfig) -> File:
    return File(name, config.docs_dir, config.site_dir, config.use_directory_urls)


def files_at(names: Iterable[str], config: MkDocsConfig) -> Files:
    files = Files(file_at(name, config) for name in names)
    set_exclusions(files, config)
    return files


def in_navigation(entry: object) -> Iterator[str]:
    """The pages that mkdocs.yml's `nav` lists."""
    if isinstance(entry, str):
        yield entry
    elif isinstance(entry, list | dict):
        for inner in entry.values() if isinstance(entry, dict) else entry:
            yield from in_navigation(inner)


def templates(config: MkDocsConfig) -> jinja2.Environment:
    listed, rendered = set(in_navigation(config.nav)), dict[tuple[str, str], str]()

    def shared(name: str, page: Page | None, caller: Callable[[], str]) -> str:
        if not page or page.file.src_uri in listed:
            return caller()
        key = name, posixpath.dirname(page.url.rstrip("/"))
        if key not in rendered:
            rendered[key] = caller()
        return rendered[key]

    jinja = config.theme.get_env()
    jinja.optimized = False  # It takes longer than it saves.
    jinja.loader = _Loader(config.theme.dirs)
    jinja.globals["shared"] = shared
    return jinja


class _Loader(jinja2.FileSystemLoader):
    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        source, path, is_current = super().get_source(environment, template)
        if template in _SHARED:
            source = f"{{% call shared({template!r}, page) %}}{source.rstrip()}{{% endcall %}}"
        return source, path, is_current

    def list_templates(self) -> list[str]:
        """Without Material's hidden folder of many thousands of icons, which is never copied."""
        return sorted(
            path.relative_to(folder).as_posix()
            for folder in self.searchpath
            for top in Path(folder).glob("[!.]*")
            for path in (top, *top.rglob("*"))
            if path.is_file()
        )


@contextmanager
def strictly() -> Iterator[list[str]]:
    """Any warning of MkDocs's is an error, and so is anything added to the list."""
    problems: list[str] = []

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            problems.append(record.getMessage())

    log, listener = logging.getLogger("mkdocs"), Listener(logging.WARNING)
    log.addHandler(listener)
    try:
        yield problems
    finally:
        log.removeHandler(listener)
    if problems:
        raise SeatgaugeError("MkDocs stopped:" + "".join(f"\n  {each}" for each in problems))
