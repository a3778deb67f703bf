"""The councils and elections, for Material's search box and for the home page's finder."""

import html
import json
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from seatgauge.site.council.view import other_names
from seatgauge.site.shared.absent import UNCONTESTED, all_absent, uncontested
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import compact_json
from seatgauge.wording import counted, plain


def add_to_index(directory: Directory, site: Path) -> None:
    """Their pages are left out of Material's own index, which would hold every word of each."""
    path = site / "search/search_index.json"
    index = json.loads(path.read_bytes())
    index["docs"] += entries(directory)
    path.write_bytes(compact_json(index).encode())


def entries(directory: Directory) -> Iterator[dict[str, str]]:
    """Those of Material's search index."""
    candidates = _candidates(directory)
    for key, council in directory.councils.items():
        text = f"Council: {counted(len(directory.by_council[key]), 'election')}"
        # Material weighs a title far above the text.
        others = [name for name in other_names(key, directory) if name not in council.council]
        title = council.council + f" ({', '.join(others)})" * bool(others)
        yield _entry(f"councils/{key}/", title, text)
    for key, election in directory.elections.items():
        title = election.full_label + _mark(election.collection, directory)
        yield _entry(f"elections/{key}/", title, ", ".join(candidates[key]))


def finder_index(directory: Directory) -> dict[str, object]:
    """What finder-search.js reads. A place lists its wards by their position in `contests`."""
    candidates = _candidates(directory)
    contests: dict[object, dict[str, object]] = {
        (e.council_id, e.year, e.ward_code) if e.ward_code else key: {
            "address": f"elections/{key}/",
            "title": e.full_label + _mark(e.collection, directory),
            "name": e.ward_name,
            "number": e.ward_number,
            "council": e.council_id,
            "year": e.year,
            "byElection": e.by_election,
            "people": candidates[key],
        }
        for key, e in directory.elections.items()
    }
    for absent in all_absent(directory):
        council_name = directory.councils[absent.council_id].council
        contests[absent.council_id, absent.year, absent.ward_code] = {
            "address": absent.address,
            "title": f"{absent.name}, {council_name}, {absent.year}",
            "name": absent.name,
            "council": absent.council_id,
            "year": absent.year,
            "note": absent.cause.capitalize() + ", so no ballots" * (absent.cause == UNCONTESTED),
        }
    for own in uncontested(directory):
        contests[own.ward_id] = {
            "address": own.address,
            "title": own.label,
            "name": own.ward_name,
            "council": own.council_id if own.council_id in directory.councils else None,
            "year": own.year,
            "note": "Uncontested, so no ballots",
        }
    positions = {key: position for position, key in enumerate(contests)}
    places: dict[str, dict[str, list[int]]] = {"postcode": {}, "town": {}}
    around = directory.tables["place_wards"].sort("place", "year", "position")
    for kind, place, *ward in around.select(
        "kind", "place", "council_id", "year", "ward_code"
    ).rows():
        places[kind].setdefault(place, []).append(positions[tuple(ward)])
    return {
        "councils": {
            key: {
                "title": council.council,
                "others": other_names(key, directory),
                "place": directory.collections[council.collection].name,
            }
            for key, council in directory.councils.items()
        },
        "contests": [
            {key: value for key, value in own.items() if value} for own in contests.values()
        ],
        "postcodes": places["postcode"],
        "towns": places["town"],
    }


def _candidates(directory: Directory) -> dict[str, list[str]]:
    return dict(directory.tables["candidates"].group_by("election_id").agg(pl.col("name")).rows())


def _mark(collection: str, directory: Directory) -> str:
    return " (synthetic)" * directory.collections[collection].synthetic


def _entry(location: str, title: str, text: str) -> dict[str, str]:
    """Material shows an entry as HTML, and matches accents exactly: so add plain spellings."""
    unaccented = " ".join(plain(word) for word in f"{title} {text}".split() if not word.isascii())
    text = f"<p>{html.escape(text)}</p>" + (
        f"<p>{html.escape(unaccented)}</p>" if unaccented else ""
    )
    return {"location": location, "title": html.escape(title), "text": text}
