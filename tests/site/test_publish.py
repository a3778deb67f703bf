"""MkDocs builds the site, strictly. Our hook saves it time, and changes nothing."""

import json
import re
import runpy
import shutil
import subprocess
import sys
from types import SimpleNamespace

import altair as alt
import markdown
import pytest

from seatgauge.errors import SeatgaugeError
from seatgauge.pipeline.output import MANIFEST
from seatgauge.resources import MANUAL, MKDOCS_CONFIG
from seatgauge.site import static
from seatgauge.site.publish import run_mkdocs
from tests.helpers import snapshot

SEARCH = "search/search_index.json"
HOOK = SimpleNamespace(**runpy.run_path(MANUAL / "hooks/blocks.py"))


def test_the_mkdocs_command_builds_the_same_site_without_the_hook(example_output, tmp_path):
    shutil.copytree(example_output / "docs", tmp_path / "output/docs")
    shutil.copytree(MANUAL / "overrides", tmp_path / "docs/overrides")
    lines = MKDOCS_CONFIG.read_text("utf-8").splitlines(keepends=True)
    (tmp_path / "mkdocs.yml").write_text("".join(x for x in lines if not x.startswith("hooks:")))
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--quiet"], cwd=tmp_path, check=True)
    ours, plain = snapshot(example_output / "site"), snapshot(tmp_path / "output/site")
    assert set(ours) - {MANIFEST} == set(plain)
    our_index, plain_index = json.loads(ours[SEARCH]), json.loads(plain.pop(SEARCH))
    assert our_index["config"] == plain_index["config"]

    def words(text):  # A build adds each table's files to its entry.
        return re.sub("<p>In the bundle: .*?</p>$", "", text).split()

    entries = [
        [(each["location"], each["title"], words(each["text"])) for each in index["docs"]]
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

    page = SimpleNamespace(present_anchor_ids=set())
    hooked = HOOK.on_page_content(convert(HOOK.on_page_markdown(text)), page)
    assert hooked.split() == convert(text).split()


def test_a_broken_link_or_anchor_or_a_stray_page_stops_the_build(example_output, tmp_path):
    docs = shutil.copytree(example_output / "docs", tmp_path / "docs")
    (docs / "councils/x.md").write_text(
        '<p id="here">a</p>\n\n[a](#here) [b](../methods.md)\n\n'
        "[a](y.md) ![a](a.png) [a](#nowhere) [a](../methods.md#nor-here)"
    )
    (docs / "stray.md").write_text("# Stray")
    with pytest.raises(SeatgaugeError) as error:
        run_mkdocs(docs, tmp_path / "site", None)
    for fault in ("councils/y.md", "councils/a.png", "#nowhere", "#nor-here", "stray.md"):
        assert fault in str(error.value)
    assert "#here" not in str(error.value)


def test_the_published_charts_are_valid_vega_lite():
    specs = json.loads(static.files()["assets/charts.json"])
    assert len(specs) == len(static.CHARTS)
    for spec in specs.values():
        (alt.LayerChart if "layer" in spec else alt.Chart).validate(spec)
