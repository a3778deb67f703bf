"""Blocks of HTML go round the Markdown parser, which would read every tag only to copy it."""

import html
import re
from functools import cache

_START = re.compile(r"^(```+)(?s:.*?)^\1|^<(details|div|dl|figure|ol|p|table|ul)(?=[\s>])", re.M)
_STAND_IN = re.compile(r'<div data-block="(\d+)"></div>')
_ID = re.compile(r' id="([^"]*)"')


def lift(markdown: str) -> tuple[str, list[str]]:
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


def restore(converted: str, blocks: list[str]) -> str:
    return _STAND_IN.sub(lambda found: blocks[int(found[1])], converted)


def anchors(blocks: list[str]) -> set[str]:
    return {html.unescape(name) for block in blocks for name in _ID.findall(block)}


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
