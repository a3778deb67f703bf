"""Rendering templates. Every value is escaped for Markdown and HTML at once, so text stays text."""

import html
import json
from functools import lru_cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from seatgauge import wording
from seatgauge.resources import dataset
from seatgauge.site.directory import Directory

_ENTITIES = {ord(mark): f"&#{ord(mark)};" for mark in "&<>\"'\\`*_[]{}|#$~"}


def escape(value: Any) -> Any:
    if isinstance(value, Markup):
        return value
    return _escaped("" if value is None else str(value))


@lru_cache(maxsize=1 << 14)
def _escaped(text: str) -> Markup:
    return Markup(text.translate(_ENTITIES))


def number(value: float, decimals: int = 0) -> str:
    return f"{value:,.{decimals}f}".replace("-", "−")


def compact_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


class Pages:
    def __init__(self, docs: Path, directory: Directory) -> None:
        self.docs = docs
        self._jinja = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
            autoescape=True,
            finalize=escape,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self._jinja.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
        self._jinja.filters |= {
            "number": number,
            # Material puts a page's title into its HTML as it stands.
            "front_matter": lambda text: Markup(json.dumps(html.escape(text), ensure_ascii=False)),
            **{
                name: getattr(wording, name)
                for name in "alpha at_least counted in_words listed percent spelt".split()
            },
        }
        self._jinja.globals |= {"site": directory, "paper": dataset("project")["paper"]}

    def render(self, template: str, **context: Any) -> str:
        return self._jinja.get_template(f"{template}.md.j2").render(context)

    def write(self, address: str, template: str, **context: Any) -> None:
        """The page at `address`, such as "councils/fife/". Templates link from `root`."""
        root = "../" * address.count("/") or "./"
        self.save(f"{address}index.md", self.render(template, root=root, **context))

    def save(self, name: str, text: str) -> None:
        path = self.docs / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
