"""The findings, read as files."""

import re
from dataclasses import replace

import pytest

import seatgauge
from seatgauge.pipeline.build import build
from seatgauge.pipeline.request import Request
from seatgauge.site.findings.beyond.parties import party_folds
from seatgauge.site.findings.optimality.view import optimality_view
from seatgauge.site.findings.pages import FINDINGS
from seatgauge.site.findings.places.view import places_view
from seatgauge.site.shared.directory import Directory
from tests.helpers import BONNYRIGG, EXAMPLES
from tests.site.checks import (
    text_of,
)


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        (
            "findings",
            "14% rank one candidate, 58% rank fewer than there are seats, and 13% are complete",
        ),
        ("findings", "(SNTV) would have done so in 84%"),
        ("findings", "In 578 of the 901 elections where SNTV is best possible"),
        ("findings/optimality", "by PSC in 856 of 1,070 elections (80%). SNTV"),
        ("findings/replication", "That changes the winners in 41 of the 1,070 elections"),
        ("findings/replication", "We have not seen the paper’s code"),
        (
            "findings/rules",
            "Of the 485 elections in which Scottish STV and Sequential RCV disagree",
        ),
        ("findings/truncation", "changed the winners in 30 of 1,070 Scottish elections (3%)"),
        (
            "findings/truncation",
            "less proportional winners in 1 of those, and more proportional in 25",
        ),
        ("findings/places", "These are very few elections"),
        ("findings/replication", "says 125, but its list holds these 124"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)


def test_each_page_has_its_own_description(example_output):
    pages = [path.read_text("utf-8") for path in example_output.glob("site/findings/**/index.html")]
    found = {re.search(r'<meta name="description" content="(.+?)"', page)[1] for page in pages}
    assert len(found) == len(pages) == len(FINDINGS)
    assert all(description.startswith("Synthetic data.") for description in found)


def test_the_findings_open_with_what_they_found_and_keep_their_anchors(example_output):
    text = text_of(example_output, "findings")
    assert text.index("(SNTV) would have") < text.index("By year") < text.index("Elections by size")
    page = (example_output / "site/findings/index.html").read_text("utf-8")
    assert all(f'id="{name}"' in page for name in ("the-data", "sizes", "ballot-lengths"))


def test_no_row_of_failures_or_of_changed_seats_is_all_zeros(examples):
    directory = Directory(examples)
    tables = [table for fold in party_folds(directory) for table in fold.tables]
    rows = [row.cells[1:] for table in tables for row in table.rows]
    failures = [row for table in optimality_view(directory).failures for row in table.rows]
    assert rows
    assert "Scottish STV" not in [row.head for row in failures] != []
    for cells in rows + [row.cells for row in failures]:
        assert {cell.text for cell in cells} != {"0"}


def test_no_party_gains_by_an_optimum_that_mostly_ties(real):
    cast, completed = (fold.tables[-1] for fold in party_folds(Directory(real)))
    assert [*completed.heads, "Priceability"] == list(cast.heads)
    assert completed.caption.endswith("tie in most elections: Priceability")
    assert {len(row.cells) for row in completed.rows} == {len(completed.heads) - 1}


def test_own_files_are_no_other_place(shared, tmp_path):
    only = BONNYRIGG, "eastpointe_2019_*", "thimbleshire_2020_ward1"
    own, collections = (EXAMPLES / f"{only[2]}.blt",), ("scotland", "eastpointe")
    request = Request(tmp_path / "out", tmp_path / "cache", own, collections, only, jobs=1)
    build(replace(request, mirror=str(shared / "mirror"), site=False))
    directory = Directory(dict(seatgauge.open_bundle(request.out / "bundle")))
    assert directory.elections_of("own")
    rows = places_view(directory).places.table.rows
    assert [row.head for row in rows] == ["Scotland", "Eastpointe, Michigan"]
