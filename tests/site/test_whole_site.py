"""What holds of every page of a built site."""

import html
import posixpath
import re
import statistics
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import polars as pl
import pytest

from seatgauge.resources import dataset
from tests.site.checks import (
    text_of,
)


def sampled(site):
    """Its pages, but only one in ten of the Scottish wards."""
    pages = sorted(path.relative_to(site).as_posix() for path in site.rglob("index.html"))
    councils = tuple(f"elections/{council}_" for council in dataset("councils"))
    wards = [name for name in pages if name.startswith(councils)]
    return sorted(set(pages) - set(wards)) + wards[::10]


@pytest.mark.parametrize("output", ["real_output", "example_output", "hostile_output"])
def test_no_link_is_broken_and_nothing_loads_from_another_host(output, request):
    site = request.getfixturevalue(output) / "site"
    files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}

    @cache
    def anchors(name):
        return set(re.findall(r' id="([^"]+)"', (site / name).read_text("utf-8")))

    checked = 0
    for name in sampled(site):
        page = (site / name).read_text("utf-8")
        for tag, link in set(re.findall(r'<(\w+)\b[^<>]*? (?:href|src|data-url)="([^"]*)"', page)):
            parts = urlsplit(html.unescape(link))
            if parts.netloc:
                assert tag == "a", (name, link)
                continue
            target = posixpath.normpath(
                posixpath.join(posixpath.dirname(name), unquote(parts.path))
            )
            target = target if target in files else posixpath.normpath(f"{target}/index.html")
            assert target in files, (name, link)
            assert not parts.fragment or parts.fragment in anchors(target), (name, link)
            checked += 1
    assert checked > 500


def test_sizes(real_output, real):
    site = real_output / "site"
    pages = [site / "elections" / key / "index.html" for key in real["elections"]["election_id"]]
    assert statistics.quantiles([page.stat().st_size for page in pages], n=20)[-1] < 150_000
    assert (site / "search/search_index.json").stat().st_size < 2_000_000
    # A sampled build is mostly Scotland, which gets half of the whole site's allowance.
    whole = real["elections"].height > 2000
    others = real["elections"].filter(pl.col("collection") != "scotland")["election_id"]
    theirs = {path for key in others for path in (site / "elections" / key).rglob("*")}
    counted = set(site.rglob("*")) - (set() if whole else theirs)
    assert sum(path.stat().st_size for path in counted) < (900e6 if whole else 450e6)


def test_no_real_page_holds_a_stray_value_or_raw_markup(real_output):
    for path in map(Path, sampled(real_output / "site")):
        if (real_output / "docs" / path.with_suffix(".md")).exists():
            text = text_of(real_output, path.parent)
            assert not re.search(
                r"\bnan\b(?! [A-Z])|\bNone\b(?! [a-z])|\{: |\*\*|\]\(|&#|## |Synthetic data",
                text,
            ), path


def test_a_users_site_has_no_scottish_wording_but_the_rules_name(hostile_output):
    for address in (
        "",
        "elections",
        "elections/hostile",
        "collections/own",
        "guide",
        "findings/optimality",
    ):
        assert not re.search(
            r"Scot(?!tish (STV|law|rules))|[Cc]ouncillor|\b[Ww]ard\b",
            text_of(hostile_output, address),
        )
