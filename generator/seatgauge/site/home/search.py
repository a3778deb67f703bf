"""The councils and elections as entries of Material's search index, which finder.js reads too."""

import html
from collections.abc import Iterator

import polars as pl

from seatgauge.site.shared.directory import Directory
from seatgauge.wording import plain


def entries(directory: Directory) -> Iterator[dict[str, str]]:
    names = (
        directory.tables["candidates"].group_by("election_id").agg(pl.col("name").str.join(", "))
    )
    candidates = dict(names.iter_rows())
    for key, council in directory.councils.items():
        count = len(directory.by_council[key])
        yield _entry(f"councils/{key}/", council.council, f"Council: {count} elections")
    for key, election in directory.elections.items():
        mark = " (synthetic)" * directory.collections[election.collection].synthetic
        yield _entry(f"elections/{key}/", election.full_label + mark, candidates[key])


def _entry(location: str, title: str, text: str) -> dict[str, str]:
    """Material shows an entry as HTML, and matches accents exactly: so add plain spellings."""
    unaccented = " ".join(plain(word) for word in f"{title} {text}".split() if not word.isascii())
    text = f"<p>{html.escape(text)}</p>" + (
        f"<p>{html.escape(unaccented)}</p>" if unaccented else ""
    )
    return {"location": location, "title": html.escape(title), "text": text}
