"""What spans the pages: the check of links, the theme's own files, the sitemap and the search."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from pathlib import Path

from mkdocs.commands.build import _build_theme_template
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import get_navigation

from seatgauge.site.publisher import theme
from seatgauge.site.publisher.page import Facts, Setting, publisher
from seatgauge.site.shared.render import compact_json


def finish(
    setting: Setting,
    names: Iterable[str],
    pages: Mapping[str, Facts],
    searchable: Iterable[dict[str, str]],
    link: Callable[[Path, Path, list[str]], None],
) -> None:
    """`names` are all the files in docs/. Those that are not pages are put in place by `link`."""
    own = publisher(setting)
    config = own.config
    with theme.strictly() as problems:
        found = [f for f in theme.files_at(names, config) if f.inclusion != InclusionLevel.EXCLUDED]
        files = Files(sorted(found, key=_as_walked))
        problems += broken_links(pages, files.src_uris)
        get_navigation(files, config)  # It warns of a page that is missing, or that is not listed.
        link(
            setting.docs, setting.site, [f.src_uri for f in files if not f.is_documentation_page()]
        )
        ours = set(files.src_uris)
        files.add_files_from_theme(own.templates, config)
        for file in files:
            if file.src_uri not in ours:
                file.copy_file()
        for template in config.theme.static_templates:
            _build_theme_template(template, own.templates, files, config, own.navigation)
    index = config.plugins[theme.SEARCH].search_index  # type: ignore[attr-defined]
    index.entries = [
        e for page in files.documentation_pages() for e in pages[page.src_uri]["search"]
    ]
    index.entries += searchable
    path = setting.site / "search" / "search_index.json"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(compact_json(json.loads(index.generate_search_index(None))).encode())


def broken_links(pages: Mapping[str, Facts], files: Collection[str]) -> Iterator[str]:
    for name, facts in pages.items():
        for target, anchors in facts["links"].items():
            if target not in files:
                yield f"{name} links to {target}, which is not in the site"
            elif target in pages:
                for anchor in anchors:
                    if anchor not in pages[target]["anchors"]:
                        yield f"{name} links to {target}#{anchor}, but there is no such anchor"


def _as_walked(file: File) -> tuple[list[str], bool, str]:
    """MkDocs's order, which the sitemap shows."""
    *folders, name = file.src_uri.split("/")
    return folders, file.name != "index", name
