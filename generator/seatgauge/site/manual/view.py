"""The manual as part of the site: formulas become MathML, and the data dictionary is filled in."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from latex2mathml.converter import convert

from seatgauge.bundle.schema import Column, Schema, schemas
from seatgauge.resources import MANUAL
from seatgauge.site.manual.entries import with_anchors
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files, render, shareable

_DICTIONARY = "<!-- The build puts every table and column here. -->"
# Code comes first, so that a $ inside it is left alone. The rest is GitHub's own notation.
_MATH = re.compile(r"```math\n(.*?)```|```.*?```|\$`([^`]+)`\$", re.DOTALL)
_FENCED = re.compile(r"```.*?```", re.DOTALL)
_SECTIONS_NAMED = 5


@dataclass(frozen=True)
class Entry:
    """A table in the data dictionary."""

    name: str
    description: str
    caption: str
    columns: Sequence[Column]


def files(_: Directory) -> Files:
    return {path.name: page(path.read_text("utf-8")) for path in MANUAL.glob("*.md")}


def copy_pictures(docs: Path) -> None:
    for path in MANUAL.iterdir():
        if path.is_file() and path.suffix != ".md":
            shutil.copyfile(path, docs / path.name)


def page(source: str) -> str:
    text = with_anchors(_MATH.sub(_typeset, source))
    if _DICTIONARY in text:
        entries = [entry(schema) for schema in schemas().values()]
        text = text.replace(_DICTIONARY, render("manual/dictionary", entries))
    return shareable(text, description(source))


def description(source: str) -> str:
    """The page's title and its first sections."""
    title, *sections = re.findall(r"^##? (.+)", _FENCED.sub("", source), re.MULTILINE)
    covered = f" Sections: {'; '.join(sections[:_SECTIONS_NAMED])}." if sections else ""
    return f"{title}, in the manual of seatgauge.{covered}".replace("`", "")


def entry(schema: Schema) -> Entry:
    keys = f"Key: {', '.join(schema.key)}"
    if schema.references:
        keys += f". Refers to: {', '.join(schema.references)}"
    return Entry(schema.name, schema.description, keys, schema.columns)


def _typeset(found: re.Match[str]) -> str:
    if found[1]:
        return f'<div class="formula">{convert(found[1], display="block")}</div>'
    if found[2]:  # Inline, Markdown would read some of these characters as its own.
        inline = re.sub(r"[*_\[\]|\\]", lambda mark: f"&#{ord(mark[0])};", convert(found[2]))
        return f"<span>{inline}</span>"  # At the start of a line, <math> would end the paragraph.
    return found[0]
