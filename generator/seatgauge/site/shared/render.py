"""Rendering templates. Every value is escaped for Markdown and HTML at once, so text stays text.

A template sees only its `view`, and `root`, the way from its page to the site's root.
"""

import html
import json
from functools import cache, lru_cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from seatgauge import __version__, wording
from seatgauge.resources import dataset
from seatgauge.site.shared.text import number

Files = dict[str, str]  # a path within docs/ -> its text

FOLDER = Path(__file__).parents[1]
_ENTITIES = {ord(mark): f"&#{ord(mark)};" for mark in "&<>\"'\\`*_[]{}|#$~"}


def render(template: str, view: object, root: str = "./") -> str:
    """`template` is a path within site/, without its ending."""
    return _jinja().get_template(f"{template}.md.j2").render(view=view, root=root)


def page(address: str, template: str, view: object, description: str = "") -> Files:
    """The page at `address`, such as "councils/fife/". Link previews show the description."""
    text = render(template, view, "../" * address.count("/") or "./")
    return {f"{address}index.md": shareable(text, description)}


def unlisted(files: Files) -> Files:
    """They keep their address, but leave the menu (docs/overrides/menu.html) and the search."""
    added = "---\nunlisted: true\nsearch: {exclude: true}\n"
    return {
        name: added + text.removeprefix(added).removeprefix("---\n") for name, text in files.items()
    }


def shareable(text: str, description: str) -> str:
    """Add the front matter from which docs/overrides/main.html makes the tags and the citation."""
    added = f"---\ndescription: {_front_matter(description)}\ncitation: {_citation()}\n"
    text = text.lstrip("\n")
    return added + (text.removeprefix("---\n") if text.startswith("---\n") else f"---\n{text}")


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


def with_code(text: str) -> Markup:
    """What stands between backticks is code."""
    parts = text.split("`")
    return Markup().join(
        Markup("<code>{}</code>").format(escape(part)) if index % 2 else escape(part)
        for index, part in enumerate(parts)
    )


def _front_matter(text: str) -> Markup:
    """Material puts a page's title and description into its HTML as they stand."""
    return Markup(json.dumps(html.escape(text), ensure_ascii=False))


@cache
def _citation() -> str:
    project, work = dataset("project"), f"seatgauge {__version__}"
    parts = {
        "work": work,
        "paper": f"{project['paper']} ({project['paper_venue']})",
        "paper_url": project["paper_url"],
        "credit": f"Chart: {work}, CC BY-SA 4.0. Measures: {project['paper_short']} "
        f"({project['paper_venue']}). Ballots: see the sources at",
    }
    return json.dumps({key: html.escape(text) for key, text in parts.items()}, ensure_ascii=False)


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
        "front_matter": _front_matter,
        "with_code": with_code,
        **{
            name: getattr(wording, name)
            for name in "alpha counted in_words listed percent spelt".split()
        },
    }
    return jinja
