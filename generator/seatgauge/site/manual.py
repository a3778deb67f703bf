"""The manual as part of the site: formulas become MathML, and the data dictionary is filled in."""

import re
import shutil

from latex2mathml.converter import convert

from seatgauge.bundle.schema import schemas
from seatgauge.resources import MANUAL
from seatgauge.site.pages import Pages

_DICTIONARY = "<!-- The build puts every table and column here. -->"
# Code comes first, so that a $ inside it is left alone. The rest is GitHub's own notation.
_MATH = re.compile(r"```math\n(.*?)```|```.*?```|\$`([^`]+)`\$", re.DOTALL)


def write(pages: Pages) -> None:
    for path in sorted(MANUAL.iterdir()):
        if path.suffix == ".md":
            text = _MATH.sub(_typeset, path.read_text("utf-8"))
            if _DICTIONARY in text:
                text = text.replace(_DICTIONARY, pages.render("dictionary", schemas=schemas()))
            pages.save(path.name, text)
        elif path.is_file():
            shutil.copyfile(path, pages.docs / path.name)


def _typeset(found: re.Match[str]) -> str:
    if found[1]:
        return f'<div class="formula">{convert(found[1], display="block")}</div>'
    if found[2]:  # Inline, Markdown would read some of these characters as its own.
        inline = re.sub(r"[*_\[\]|\\]", lambda mark: f"&#{ord(mark[0])};", convert(found[2]))
        return f"<span>{inline}</span>"  # At the start of a line, <math> would end the paragraph.
    return found[0]
