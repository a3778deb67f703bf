"""A titled table as HTML, which is how a notebook shows an election or a report."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import jinja2


def table(
    title: str,
    facts: Iterable[str],
    caption: str,
    rows: Sequence[Sequence[str]],
    words: tuple[int, ...],
) -> str:
    """The first row is the headings. The columns in `words` hold no numbers."""
    return _template().render(
        title=title or "Election", facts=list(facts), caption=caption, rows=rows, words=words
    )


@cache
def _template() -> jinja2.Template:
    source = Path(__file__).with_name("notebook.html.j2").read_text("utf-8")
    return jinja2.Environment(autoescape=True, trim_blocks=True).from_string(source)
