"""A MkDocs hook: blocks of HTML go round the Markdown parser, which would only copy them.

It saves time, and changes nothing but whitespace. The site builds without it.
"""

import html
import re
from functools import cache

from mkdocs.structure.pages import Page

_START = re.compile(r"^(```+)(?s:.*?)^\1|^<(details|div|dl|figure|ol|p|table|ul)(?=[\s>])", re.M)
_STAND_IN = re.compile(r'<div data-block="(\d+)"></div>')
_ID = re.compile(r' id="([^"]*)"')
_lifted: list[str] = []  # from the page that is being converted


def on_page_markdown(markdown: str, **_: object) -> str:
    rest, _lifted[:] = _lift(markdown)
    return rest


def on_page_content(converted: str, page: Page, **_: object) -> str:
    """MkDocs checks links against a page's anchors, so it is told of those that it did not see."""
    anchors = {html.unescape(name) for block in _lifted for name in _ID.findall(block)}
    page.present_anchor_ids = anchors.union(page.present_anchor_ids or ())
    return _STAND_IN.sub(lambda found: _lifted[int(found[1])], converted)


def _lift(markdown: str) -> tuple[str, list[str]]:
    """The text with an empty block in the place of each run of its own, and those runs."""
    kept: list[str] = []
    blocks: list[str] = []
    done = position = 0
    while start := _START.search(markdown, position):
        position = start.end()
        if start[2] and (end := _end(markdown, start[2], position)):
            between = markdown[done : start.start()]
            if blocks and between.isspace():
                blocks[-1] += "\n" + markdown[start.start() : end]
            else:
                kept += between, f'<div data-block="{len(blocks)}"></div>'
                blocks.append(markdown[start.start() : end])
            done = position = end
    return "".join(kept) + markdown[done:], blocks


def _end(text: str, tag: str, position: int) -> int | None:
    depth = 1
    for found in _tags(tag).finditer(text, position):
        depth += -1 if found[1] else 1
        if not depth:
            # Markdown looks for fenced code even inside HTML.
            return None if text.find("\n```", position, found.end()) >= 0 else found.end()
    return None


@cache
def _tags(name: str) -> re.Pattern[str]:
    return re.compile(rf"<(?:(/){name}>|{name}[\s>])")
