"""Rendering templates. Every value is escaped for Markdown and HTML at once, so text stays text.

A template sees only its `view`, and `root`, the way from its page to the site's root.
"""

import html
import json
from functools import cache, lru_cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from seatgauge import wording
from seatgauge.site.shared.text import number

Files = dict[str, str]  # a path within docs/ -> its text

FOLDER = Path(__file__).parents[1]
_ENTITIES = {ord(mark): f"&#{ord(mark)};" for mark in "&<>\"'\\`*_[]{}|#$~"}


def render(template: str, view: object, root: str = "./") -> str:
    """`template` is a path within site/, without its ending."""
    return _jinja().get_template(f"{template}.md.j2").render(view=view, root=root)


def page(address: str, template: str, view: object) -> Files:
    """The page at `address`, such as "councils/fife/"."""
    return {f"{address}index.md": render(template, view, "../" * address.count("/") or "./")}


def save(docs: Path, files: Files) -> None:
    for name, text in files.items():
        path = docs / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())


def compact_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def escape(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    return _escaped("" if value is None else str(value))


@lru_cache(maxsize=1 << 14)
def _escaped(text: str) -> Markup:
    return Markup(text.translate(_ENTITIES))


@cache
def _jinja() -> jinja2.Environment:
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader(FOLDER),
        autoescape=True,
        finalize=escape,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    jinja.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    jinja.filters |= {
        "number": number,
        # Material puts a page's title into its HTML as it stands.
        "front_matter": lambda text: Markup(json.dumps(html.escape(text), ensure_ascii=False)),
        **{
            name: getattr(wording, name)
            for name in "alpha counted in_words listed percent spelt".split()
        },
    }
    return jinja
