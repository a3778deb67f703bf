"""assets/: the scripts and styles of every folder here, and the charts' specifications."""

from pathlib import Path

from altair.utils.schemapi import debug_mode

from seatgauge.site import vega
from seatgauge.site.election import charts as election
from seatgauge.site.findings import charts as findings
from seatgauge.site.shared.chart_style import finished
from seatgauge.site.shared.paired_chart import paired_bars
from seatgauge.site.shared.render import FOLDER, Files, compact_json

CHARTS = (paired_bars, *election.CHARTS, *findings.CHARTS)
# The order of the cascade. Any other style sheet follows these, in order of its name.
_CASCADE = "colours text candidates result tables charts map controls explorer home narrow".split()


def files() -> Files:
    # Checking against Vega-Lite's schema takes seconds, and no data is involved: the tests do it.
    with debug_mode(False):
        specs = {make.__name__: finished(make()) for make in CHARTS}
    made = {"site.css": styles(), "charts.json": compact_json(specs), vega.NAME: vega.script()}
    return {
        f"assets/{name}": text for name, text in (sources("*.js") | sources("*.svg") | made).items()
    }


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
