"""The files that all pages share: our scripts and styles, Vega, and the charts' specifications."""

import shutil
from pathlib import Path

import vl_convert

from seatgauge.site import election_charts, findings_charts
from seatgauge.site.chart_style import finished
from seatgauge.site.pages import compact_json

_GLOBALS = "window.vegaEmbed = vegaEmbed;"


def write(docs: Path) -> None:
    assets = docs / "assets"
    shutil.copytree(Path(__file__).with_name("assets"), assets, copy_function=shutil.copyfile)
    (assets / "vega.js").write_bytes(vl_convert.javascript_bundle(_GLOBALS).encode())
    charts = election_charts.CHARTS | findings_charts.CHARTS
    specs = {name: finished(make()) for name, make in charts.items()}
    (assets / "charts.json").write_bytes(compact_json(specs).encode())
