"""Vega, Vega-Lite and vega-embed as one script.

Bundling them takes about as long as all the rest of a small site, so `generator/wheel_hook.py` does
it when seatgauge is installed. That runs this file alone, which therefore imports no other of ours.
"""

from importlib import metadata
from pathlib import Path

NAME = "vega.js"


def script() -> str:
    try:
        place = str(metadata.distribution("seatgauge").locate_file(installed_name()))
        return Path(place).read_bytes().decode()
    except (metadata.PackageNotFoundError, OSError):
        return bundle()  # Not installed, or with another vl-convert.


def bundle() -> str:
    import vl_convert

    return vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;")


def installed_name() -> str:
    return f"seatgauge/_project/vega-{metadata.version('vl-convert-python')}.js"
