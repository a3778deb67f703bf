"""The site is the one that MkDocs itself would build, and is checked as strictly."""

import json
import shutil

import altair as alt
import markdown
import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config

from seatgauge.errors import SeatgaugeError
from seatgauge.pipeline import steps
from seatgauge.pipeline.output import MANIFEST, files_in, link_all
from seatgauge.resources import MKDOCS_CONFIG
from seatgauge.site import static
from seatgauge.site.publisher import blocks
from seatgauge.site.publisher.page import Setting, publisher, publisher_for
from seatgauge.site.publisher.whole import finish
from tests.helpers import snapshot

ADDRESS, SEARCH = "https://example.org/votes/", "search/search_index.json"


def test_plain_mkdocs_builds_the_same_site(tmp_path):
    out = tmp_path / "out"
    steps.build(steps.Request(out, tmp_path / "c", collections=("examples",), site_url=ADDRESS))
    folders = {"docs_dir": str(out / "docs"), "site_dir": str(tmp_path / "plain")}
    build(load_config(str(MKDOCS_CONFIG), site_url=ADDRESS, **folders))
    ours, plain = snapshot(out / "site"), snapshot(tmp_path / "plain")
    assert set(ours) - {MANIFEST} == set(plain)
    our_index, plain_index = json.loads(ours[SEARCH]), json.loads(plain.pop(SEARCH))
    assert our_index["config"] == plain_index["config"]
    entries = [
        [(each["location"], each["title"], each["text"].split()) for each in index["docs"]]
        for index in (our_index, plain_index)
    ]
    assert entries[0][: len(entries[1])] == entries[1]
    for name, data in plain.items():
        assert ours[name].split() == data.split() if name.endswith(".html") else ours[name] == data


@pytest.mark.parametrize(
    "text",
    [
        "<div>\n<div>*a*</div>\n\n*b*\n</div>\n\n*c*",
        "*a*\n<p>*b*</p>\n<ul><li>*c*</li></ul> *d*\n*e*",
        "```html\n<div>\n```\n\n*a*\n\n```\n</div>\n```",
        "<div>\n```\n<b>\n```\n</div>",
        "<p>never closed\n\n*a*",
        "<section>\n<p>*a*</p>\n*b*\n</section>\n\n<pre>\n<p>x</p></pre>\n\n<picture>*c*</picture>",
    ],
)
def test_lifting_blocks_changes_no_word(text):
    def convert(source):
        return markdown.markdown(source, extensions=["pymdownx.superfences"])

    rest, lifted = blocks.lift(text)
    assert blocks.restore(convert(rest), lifted).split() == convert(text).split()


def test_the_parser_never_sees_a_block():
    rest, lifted = blocks.lift('# A\n\n<table id="t"><tr></tr></table>\n\n<p id="a&amp;b">x</p>\n')
    assert "<table" not in rest
    assert blocks.anchors(lifted) == {"t", "a&b"}


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("councils/x/index.md", '<p id="here">a</p>\n\n[a](#here) [b](../../methods.md)', None),
        ("councils/x/index.md", "[a](../y/index.md)", "councils/y/index.md, which is not in"),
        ("councils/x/index.md", "![a](a.png)", "councils/x/a.png, which is not in"),
        ("councils/x/index.md", "[a](../../bundle/README.md)", "README.md, which is not in"),
        ("councils/x/index.md", "[a](#nowhere)", "no such anchor"),
        ("councils/x/index.md", "[a](../../methods.md#nowhere)", "no such anchor"),
        ("stray.md", "# Stray", 'not included in the "nav"'),
    ],
)
def test_links_anchors_and_the_navigation_are_checked(example_output, tmp_path, name, text, fault):
    docs = shutil.copytree(example_output / "docs", tmp_path / "docs")
    (docs / name).parent.mkdir(exist_ok=True, parents=True)
    (docs / name).write_text(text)
    pieces = json.loads((docs / ".seatgauge-pieces.json").read_bytes())
    facts = {key: piece["facts"] for key, piece in pieces.items() if key.endswith(".md")}
    site = tmp_path / "site"
    setting = Setting(docs, site, None, publisher_for(docs, site, None).titles())
    facts[name] = publisher(setting).write(name)
    if fault:
        with pytest.raises(SeatgaugeError, match=fault):
            finish(setting, files_in(docs), facts, [], link_all)
    else:
        finish(setting, files_in(docs), facts, [], link_all)
        assert (site / "bundle/elections.csv").samefile(docs / "bundle/elections.csv")


def test_the_published_charts_are_valid_vega_lite():
    specs = json.loads(static.files()["assets/charts.json"])
    assert len(specs) == len(static.CHARTS)
    for spec in specs.values():
        (alt.LayerChart if "layer" in spec else alt.Chart).validate(spec)
