"""The built sites, read as files."""

import html
import io
import json
import posixpath
import re
import statistics
import zipfile
from functools import cache
from urllib.parse import unquote, urlsplit

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from seatgauge.bundle.schema import schemas
from tests.helpers import BONNYRIGG


def text_of(output, address):
    page = (output / "site" / address / "index.html").read_text("utf-8")
    article = re.sub(
        r"<script.*?</script>", "", page[page.index("<article") : page.index("</article>")]
    )
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", article)).split())


@pytest.mark.parametrize("output", ["real_output", "example_output", "hostile_output"])
def test_no_link_is_broken_and_nothing_loads_from_another_host(output, request):
    site = request.getfixturevalue(output) / "site"
    files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}

    @cache
    def anchors(name):
        return set(re.findall(r' id="([^"]+)"', (site / name).read_text("utf-8")))

    checked = 0
    for name in (name for name in files if name.endswith("index.html")):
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
    assert sum(path.stat().st_size for path in site.rglob("*")) < 400_000_000


def test_the_bonnyrigg_page(real_output):
    text = text_of(real_output, f"elections/{BONNYRIGG}")
    in_order = [
        "Bonnyrigg, 2012",
        "Ian Baxter Scottish Greens Bob Constable Scottish National Party Derek Milligan Labour",
        "1,624 voters put both Labour candidates above everyone else and won one seat: that is 47% "
        "of the support that would guarantee two.",
        "would have been a little more proportional",
        "of the 1,070 Scottish elections in the study",
        "What is α",
        "Rounding loss",
        "The rules side by side",
        "The first that cannot be met is one seat for Baxter, at 0.392",
        "Sainte-Laguë",
        "Pick your own committee",
        "Head to head",
        "This is a simulation",
        "This ward in other years: 2017 , 2022",
        "Dalkeith",
    ]
    position = 0
    for part in in_order:
        position = text.index(part, position)


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        ("elections/glasgow_2017_ward2", "Our recount of the ballots elects the declared winners"),
        ("elections/glasgow_2017_ward1", "Some stage totals differ"),
        (
            "elections/cambridge_2023_council",
            "This is our count by the Scottish rules, not the official one",
        ),
        ("elections/portland_2024_district1", "pools uncertified write-ins"),
        ("councils/renfrewshire", "Renfrew North and Braehead (the source has no ballot file)"),
        (
            "findings",
            "14% rank one candidate, 58% rank fewer than there are seats, and 13% are complete",
        ),
        ("findings/optimality", "by PSC in 856 of 1,070 elections"),
        (
            "findings/rules",
            "Of the 485 elections in which Scottish STV and Sequential RCV disagree",
        ),
        ("findings/places", "These are very few elections"),
        ("findings/replication", "says 125, but its list holds these 124"),
        ("guide", "1,624 voters did so for both Labour candidates"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)


def test_no_real_page_holds_a_stray_value_or_raw_markup(real_output):
    for path in (real_output / "site").rglob("index.html"):
        if (
            real_output / "docs" / path.parent.relative_to(real_output / "site") / "index.md"
        ).exists():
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
            r"Scot(?!tish (STV|law))|[Cc]ouncillor|\b[Ww]ard\b", text_of(hostile_output, address)
        )


def test_an_elections_download_holds_its_own_rows(example_output, examples):
    key = "thimbleshire_2024_ward4"
    with zipfile.ZipFile(example_output / f"site/elections/{key}/{key}.zip") as archive:
        assert {"outcomes.csv", "witnesses.csv", "stages.csv"} <= set(archive.namelist())
        for name in archive.namelist():
            table = name.removesuffix(".csv")
            found = pl.read_csv(io.BytesIO(archive.read(name)), schema=schemas()[table].types)
            assert_frame_equal(found, examples[table].filter(election_id=key))


def test_the_explorers_data_is_the_bundles(real_output, real):
    data = json.loads((real_output / f"site/elections/{BONNYRIGG}/committees.json").read_bytes())
    rows = real["committees"].filter(election_id=BONNYRIGG, ballots="cast")
    assert data["committees"] == rows["committee"].to_list()
    for measure, own in data["measures"].items():
        assert own["shown"] == pytest.approx(rows[measure].to_list(), abs=1e-3)
        assert own["place"] == [1 + (rows[measure] < value - 1e-8).sum() for value in rows[measure]]


def test_formulas_are_typeset_and_the_dictionary_is_complete(example_output):
    methods = (example_output / "site/methods/index.html").read_text("utf-8")
    assert methods.count('display="block"') == 6
    assert "$" not in text_of(example_output, "methods")
    dictionary = text_of(example_output, "data-dictionary")
    assert all(column.description in dictionary for s in schemas().values() for column in s.columns)
