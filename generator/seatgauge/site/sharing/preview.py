"""The picture that a shared link shows. Those who show it take no SVG."""

from pathlib import Path

import vl_convert


def write(docs: Path) -> None:
    """Its typeface comes with vl-convert, so every machine draws it alike."""
    drawing = Path(__file__).with_suffix(".svg").read_text("utf-8")
    (docs / "assets/preview.png").write_bytes(vl_convert.svg_to_png(drawing))
