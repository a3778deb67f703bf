import re

from seatgauge.site.listing.view import filters
from tests.site.checks import text_of
from tests.site.records import election


def test_a_filter_is_offered_only_where_there_is_a_choice():
    fife = {"collection": "scotland", "council": "Fife", "council_id": "fife"}
    elections = [election(**fife, year=year) for year in (2022, None, 2012, 2022)]
    (only,) = filters(elections, {"scotland": "Scotland"})
    assert (only.name, list(only.groups[""])) == ("year", ["2022", "2012"])


def test_each_row_has_the_figures_of_its_page(australian_output):
    """Sydney's mayor was withdrawn from its council's election of 2016."""
    listed = text_of(australian_output, "elections")
    pages = list((australian_output / "site/elections").glob("*/index.html"))
    assert len(pages) > 10
    for path in pages:
        text = text_of(australian_output, f"elections/{path.parent.name}")
        figures = re.search(r"(\d+) seats · (\d+) candidates · ([\d,]+) ballots", text).groups()
        assert f" {' '.join(figures)} " in listed
