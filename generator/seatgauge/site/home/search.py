"""What Material's search box finds beside the pages that Material has read."""

import html
import json
from collections.abc import Iterator
from pathlib import Path

from seatgauge.site.council.view import other_names
from seatgauge.site.home.finder_index import candidates, mark
from seatgauge.site.manual import entries as manual
from seatgauge.site.shared.audience import body_word, is_own_site
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import compact_json
from seatgauge.wording import counted, plain


def add_to_index(directory: Directory, site: Path) -> None:
    path = site / "search/search_index.json"
    index = json.loads(path.read_bytes())
    pages = index["docs"] if is_own_site(directory) else manual.with_names(index["docs"])
    index["docs"] = [*pages, *entries(directory)]
    path.write_bytes(compact_json(index).encode())


def entries(directory: Directory) -> Iterator[dict[str, str]]:
    """These pages are left out of Material's own index, which would hold every word of each."""
    people = candidates(directory)
    for key, council in directory.councils.items():
        body = body_word([key], directory).capitalize()
        text = f"{body}: {counted(len(directory.by_council[key]), 'election')}"
        # Material weighs a title far above the text.
        others = [name for name in other_names(key, directory) if name not in council.council]
        title = council.council + f" ({', '.join(others)})" * bool(others)
        yield _entry(f"councils/{key}/", title, text)
    for key, election in directory.elections.items():
        title = election.full_label + mark(election.collection, directory)
        yield _entry(f"elections/{key}/", title, ", ".join(people[key]))


def _entry(location: str, title: str, text: str) -> dict[str, str]:
    """Material shows an entry as HTML, and matches accents exactly: so add plain spellings."""
    unaccented = " ".join(plain(word) for word in f"{title} {text}".split() if not word.isascii())
    text = f"<p>{html.escape(text)}</p>" + (
        f"<p>{html.escape(unaccented)}</p>" if unaccented else ""
    )
    return {"location": location, "title": html.escape(title), "text": text}
