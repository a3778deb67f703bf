"""One page's HTML, as `mkdocs build` would make it but for the theme's indentation."""

import posixpath
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, TypedDict

import markdown  # type: ignore[import-untyped]
from mkdocs.commands.build import get_context
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import pages
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import get_navigation
from mkdocs.structure.toc import get_toc
from mkdocs.utils.templates import TemplateContext

from seatgauge.site.publisher import blocks, theme

_INDENT = re.compile(r"\n\s+")
_FOR_SEARCH = re.compile(r'data-search-\w+="')  # which the plugin takes out of the page
_UNSEARCHED_TABLE = re.compile(r"(data-search-exclude>)\n<table.*?</table>(?=</div>)", re.DOTALL)
_TITLE = re.compile(r"^# .*", re.MULTILINE)


@dataclass(frozen=True)
class Setting:
    docs: Path
    site: Path
    site_url: str | None
    titles: tuple[tuple[str, str], ...]  # of the pages that the navigation lists with no title


class Facts(TypedDict):
    """What the rest of the site needs to know of a page."""

    anchors: list[str]
    links: dict[str, list[str]]  # each file linked to, with the anchors asked of it
    search: list[dict[str, Any]]


class Publisher:
    def __init__(self, docs: Path, site: Path, site_url: str | None) -> None:
        self.config = config = theme.configuration(docs, site, site_url)
        self.templates = theme.templates(config)
        self._listed = theme.files_at(theme.in_navigation(config.nav), config)
        self.navigation = get_navigation(self._listed, config)
        self._untitled = [page for page in self.navigation.pages if page.title is None]
        self._markdown = markdown.Markdown(
            extensions=config.markdown_extensions, extension_configs=config.mdx_configs or {}
        )

    def warm_up(self) -> None:
        """Compile the theme's templates, by rendering the one page that needs no Markdown."""
        context = get_context(self.navigation, [], self.config, base_url="/")
        self.templates.get_template("404.html").render(context)

    def titles(self) -> tuple[tuple[str, str], ...]:
        """For a `Setting`. These pages' Markdown must have been written."""
        found = []
        for listed in self._untitled:
            page = pages.Page(None, theme.file_at(listed.file.src_uri, self.config), self.config)
            page.read_source(self.config)
            page.markdown = "".join(_TITLE.findall(page.markdown or "")[:1])
            self._convert(page)
            found.append((page.file.src_uri, str(page.title)))
        return tuple(found)

    def entitle(self, titles: tuple[tuple[str, str], ...]) -> None:
        for page, (_, title) in zip(self._untitled, titles, strict=True):
            page.title = title

    def write(self, name: str) -> Facts:
        config = self.config
        file = self._listed.get_file_from_path(name) or theme.file_at(name, config)
        page = file.page or pages.Page(None, file, config)
        index = config.plugins[theme.SEARCH].search_index  # type: ignore[attr-defined]
        index.entries = []
        with theme.strictly():
            page.read_source(config)
            anchors, links = self._convert(page)
            context = get_context(self.navigation, [], config, page)
            self._index(page, context)
            page.active = True
            try:
                html = self.templates.get_template("main.html").render(context)
            finally:
                page.active = False
        head, content, tail = html.partition(page.content or "</html>")
        html = _INDENT.sub("\n", head).lstrip() + content + _INDENT.sub("\n", tail)
        path = Path(file.abs_dest_path)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(html.encode(errors="xmlcharrefreplace"))
        return Facts(anchors=sorted(anchors), links=links, search=index.entries)

    def _index(self, page: pages.Page, context: TemplateContext) -> None:
        """Material's search reads every tag, slowly, so it is spared what it would leave out."""
        whole, plugins = page.content or "", self.config.plugins
        if _FOR_SEARCH.search(whole):
            plugins.on_page_context(context, page=page, config=self.config, nav=self.navigation)
        elif not page.meta.get("search", {}).get("exclude"):
            page.content = _UNSEARCHED_TABLE.sub(r"\1", whole)
            plugins.on_page_context(context, page=page, config=self.config, nav=self.navigation)
            page.content = whole

    def _convert(self, page: pages.Page) -> tuple[set[str], dict[str, list[str]]]:
        """`Page.render`, with one parser for all pages, and with links noted for checking later."""
        parser, targets = self._markdown.reset(), _Targets(self.config)
        raw, title = pages._RawHTMLPreprocessor(), pages._ExtractTitleTreeprocessor()
        anchors = pages._ExtractAnchorsTreeprocessor(page.file, targets, self.config)
        paths = pages._RelativePathTreeprocessor(page.file, targets, self.config)
        for step in (raw, anchors, paths, title):
            step._register(parser)
        text, lifted = blocks.lift(page.markdown or "")
        page.content = blocks.restore(parser.convert(text), lifted)
        page.toc = get_toc(getattr(parser, "toc_tokens", []))
        page._title_from_render = title.title
        links: dict[str, list[str]] = {name: [] for name in targets.asked}
        for file, asked in paths.links_to_anchors.items():
            links.setdefault(file.src_uri, []).extend(asked)
        return anchors.present_anchor_ids | raw.present_anchor_ids | blocks.anchors(lifted), links


class _Targets(Files):
    """Takes every file that a page links to on trust, and notes it."""

    def __init__(self, config: MkDocsConfig) -> None:
        super().__init__([])
        self._config = config
        self.asked: dict[str, File] = {}

    def get_file_from_path(self, path: str) -> File | None:
        if not posixpath.splitext(path)[1]:  # An address, which MkDocs leaves as it is.
            return None
        return self.asked.setdefault(path, theme.file_at(path, self._config))


publisher_for = lru_cache(maxsize=1)(Publisher)


def publisher(setting: Setting) -> Publisher:
    found = publisher_for(setting.docs, setting.site, setting.site_url)
    found.entitle(setting.titles)
    return found


def html_name(name: str) -> str:
    """Where in the site a Markdown file's page goes."""
    return File(name, None, "", use_directory_urls=True).dest_uri
