"""A page that stands alone has no other pages to link to.

Users' text is escaped by now, so whatever looks like a link here is one.
"""

import re
from collections.abc import Mapping

_TO_SITE = r'<a href="\.\./[^"]*"[^>]*>((?:(?!</a>).)*)</a>'
# "A short guide explains more.", "See the sources." and ", or those of all elections"
_POINTER = rf"(?:(?<=\.)\s+|(?<=<p>))(?:The\s|See\s(?:the\s)?)?{_TO_SITE}[^.<]*\.|,\sor\s{_TO_SITE}"


def without_other_pages(html: str, downloads: Mapping[str, str]) -> str:
    """Words that only point to another page go, and any other link to one leaves its text.

    `downloads` gives the address to use for each file beside the page.
    """
    for name, address in downloads.items():
        html = html.replace(f'<a href="{name}" download', f'<a href="{address}" download="{name}"')
    html = re.sub(_POINTER, "", html, flags=re.DOTALL).replace("<p></p>", "")
    return re.sub(_TO_SITE, r"\1", html, flags=re.DOTALL)
