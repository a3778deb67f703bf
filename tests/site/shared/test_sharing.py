"""Descriptions, citations, and saved and embedded charts."""

import re
import struct
from xml.etree import ElementTree

import pytest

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
        (picture,) = re.findall(r'<meta property="og:image" content="([^"]+)">', page)
        assert struct.unpack(">II", (path.parent / picture).read_bytes()[16:24]) == (1200, 630)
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


@pytest.mark.parametrize(
    ("address", "title", "names"),
    [
        ("elections/thimbleshire_2020_ward3/", "Anvil Cross", {"first_preferences", "committees"}),
        ("councils/thimbleshire/", "Thimbleshire", {"paired_bars-2020", "paired_bars-2024"}),
    ],
)
def test_each_snippet_frames_its_chart_alone(visit, example_output, address, title, names):
    page = visit(example_output, address)
    home, snippets = page.url, []
    for chart in page.locator(".chart").all():
        chart.get_by_role("button", name="Embed").click()
        snippets.append(
            (chart.locator("textarea").input_value(), chart.get_attribute("data-chart"))
        )
    assert names <= {re.search(r"embed=([\w-]+)", code)[1] for code, _ in snippets}
    page.set_viewport_size({"width": 390, "height": 850})  # where the page folds its charts away
    page.goto(home.replace(address, "assets/site.css"))  # in place of a newspaper's page
    for code, name in snippets:
        page.set_content(code)
        frame = page.frame_locator("iframe")
        frame.locator(f"[data-chart={name}].drawn:visible").wait_for()
        assert frame.locator(".chart:visible").count() == 1
        assert frame.locator(":is(.md-header, h2, table, .saving):visible").count() == 0
        assert title in frame.locator("h1:visible").inner_text()
        words = frame.locator("body").inner_text()
        assert "CC BY-SA" in words
        assert "Synthetic data" in words
        assert frame.locator("a:visible").get_attribute("href").startswith(f"{home}#")


def test_an_embedded_chart_that_has_gone_says_so(visit, example_output):
    page = visit(example_output, "councils/thimbleshire/?embed=nothing", drawn=False)
    page.get_by_text("no longer on its page").wait_for()
    assert page.locator("a:visible").count() == 1
