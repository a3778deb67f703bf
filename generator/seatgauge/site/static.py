"""assets/: the scripts and styles of every folder here, Vega, and the charts' specifications."""

from pathlib import Path

import vl_convert

from seatgauge.site.election import charts as election
from seatgauge.site.findings import charts as findings
from seatgauge.site.shared.chart_style import finished
from seatgauge.site.shared.paired_bars import paired_bars
from seatgauge.site.shared.render import FOLDER, Files, compact_json, save

CHARTS = (paired_bars, *election.CHARTS, *findings.CHARTS)
_GLOBALS = "window.vegaEmbed = vegaEmbed;"
# The order of the cascade. Any other style sheet follows these, in order of its name.
_CASCADE = "colours text candidates result tables charts map controls explorer home narrow".split()


def write(docs: Path) -> None:
    specs = {make.__name__: finished(make()) for make in CHARTS}
    assets = {
        "site.css": styles(),
        "vega.js": vl_convert.javascript_bundle(_GLOBALS),
        "charts.json": compact_json(specs),
    }
    save(docs / "assets", sources("*.js") | sources("*.svg") | assets)


def styles() -> str:
    sheets = sources("*.css")
    first = [sheets.pop(f"{name}.css") for name in _CASCADE if f"{name}.css" in sheets]
    return "".join(first + [sheets[name] for name in sorted(sheets)])


def sources(pattern: str, folder: Path = FOLDER) -> Files:
    """By name alone, since they are published side by side."""
    found: Files = {}
    for path in sorted(folder.rglob(pattern)):
        if path.name in found:
            raise ValueError(f"two of the site's assets are named {path.name}")
        found[path.name] = path.read_text("utf-8")
    return found
