"""The downloads page."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from seatgauge.bundle.citation import bibtex
from seatgauge.bundle.read import DESCRIPTOR
from seatgauge.bundle.schema import schemas
from seatgauge.bundle.write import ZIP
from seatgauge.resources import MANUAL, dataset
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Source
from seatgauge.site.shared.render import Files, page


@dataclass(frozen=True)
class Download:
    table: str
    summary: str
    rows: int
    sizes: Mapping[str, str]  # by the file's ending


@dataclass(frozen=True)
class DownloadsView:
    synthetic: bool
    zip: str
    zip_size: str
    format_version: int
    version: str
    seed: int
    recipes: str  # Markdown
    tables: Sequence[Download]
    paper: str
    paper_url: str
    paper_venue: str
    licence: str
    licence_url: str
    sources: Sequence[Source]
    other_credits: Sequence[str]
    bibtex: str  # for a block of code


def files(directory: Directory, bundle: Path) -> Files:
    about = "Every number on this site as CSV and Parquet, with recipes, credits and the licence."
    return page("downloads/", "downloads/page", downloads_view(directory, bundle), about)


def downloads_view(directory: Directory, bundle: Path) -> DownloadsView:
    descriptor = json.loads((bundle / DESCRIPTOR).read_bytes())
    # The recipes stand once, in the manual, where the tests run them.
    manual = (MANUAL / "data-dictionary.md").read_text("utf-8")
    return DownloadsView(
        synthetic=directory.synthetic,
        zip=ZIP,
        zip_size=_size(bundle / ZIP),
        format_version=descriptor["format_version"],
        version=descriptor["version"],
        seed=descriptor["seed"],
        recipes=manual.partition("## Recipes\n")[2].partition("\n## ")[0],
        tables=[
            Download(
                table=name,
                summary=schema.summary,
                rows=directory.tables[name].height,
                sizes={kind: _size(bundle / f"{name}.{kind}") for kind in ("csv", "parquet")},
            )
            for name, schema in schemas().items()
        ],
        paper=dataset("project")["paper"],
        paper_url=dataset("project")["paper_url"],
        paper_venue=dataset("project")["paper_venue"],
        licence=descriptor["licenses"][0]["title"],
        licence_url=descriptor["licenses"][0]["path"],
        sources=directory.rows(Source),
        bibtex=bibtex(),
        other_credits=[
            f"{source['title']}: {source['credit']}."
            for source in descriptor["sources"]
            if "path" not in source
        ],
    )


def _size(path: Path) -> str:
    size = path.stat().st_size
    return f"{size / 1e6:,.1f} MB" if size >= 1e6 else f"{max(size / 1e3, 1):,.0f} KB"
