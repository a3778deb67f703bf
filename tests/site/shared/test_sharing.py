"""Descriptions, citations and saved charts."""

import re
import struct
from xml.etree import ElementTree

from seatgauge import __version__


def test_each_page_has_its_own_description_and_says_how_to_cite_it(example_output):
    found = []
    for path in (example_output / "site").rglob("index.html"):
        page = path.read_text("utf-8")
        (description,) = re.findall(r'<meta name="description" content="([^"]+)">', page)
        assert f'<meta property="og:description" content="{description}">' in page
        assert re.search(r'<meta property="og:title" content="[^"]+">', page)
        assert f"seatgauge {__version__}" in page.partition("How to cite this page")[2]
        assert 'href="https://arxiv.org/abs/2505.00520"' in page
        found.append(description)
    assert len(set(found)) == len(found) > 20


def test_a_chart_saves_with_its_title_and_credit(visit, example_output):
    page = visit(example_output, "elections/thimbleshire_2020_ward3/", color_scheme="dark")
    assert page.locator(".chart .saving").count() == page.locator(".chart").count()

    def saved(kind):
        with page.expect_download() as download:
            page.locator(".stepper").get_by_role("button", name=f"Save as {kind}").click()
        assert download.value.suggested_filename.endswith(f"ward3-first_preferences.{kind.lower()}")
        return download.value.path().read_bytes()

    drawing = ElementTree.fromstring(saved("SVG"))
    text = " ".join(drawing.itertext())
    for part in ("Anvil Cross", "Stage 1. Votes held", "Quota", "Synthetic", "CC BY-SA", page.url):
        assert part in text
    (quota,) = (one for one in drawing.iter() if (one.text or "").startswith("Quota"))
    assert "fill: rgba(0, 0, 0" in quota.get("style")  # dark on white, whatever the theme
    size = struct.unpack(">II", saved("PNG")[16:24])
    assert size == (2 * int(drawing.get("width")), 2 * int(drawing.get("height")))
    assert page.locator("body").get_attribute("data-md-color-scheme") == "slate"
