"""The page of the closest results."""

import re

from seatgauge.site.closest.view import against, instead
from seatgauge.site.election.records import Moment
from seatgauge.site.shared.margins import Margin
from tests.site.checks import check_no_markup, check_page, text_of
from tests.site.records import ROSTER, election


def test_totals_are_told_apart():
    pairs = [(540.03021, 539.71), (12.0, 11.0), (7.00412, 7.00102), (1200.0, 1200.0)]
    assert [against(Moment(1, "last_seat", 1, 2, *pair, "1")) for pair in pairs] == [
        "540.03 against 539.71",
        "12 against 11",
        "7.00412 against 7.00102",
        "Level on 1,200",
    ]


def test_it_names_who_would_have_won():
    assert instead(election(), Margin(3, "1 2"), ROSTER) == "Elm (Lab) in place of Oak"


def test_it_lists_the_margins_in_order(visit, few_output, few):
    text = text_of(few_output, "collections/closest")
    scottish, _ = text.split("declared elected")
    margins = few["margins"].join(few["elections"], "election_id").filter(collection="scotland")
    shown = [int(own) for own in re.findall(r"(\d+) ballots? of", scottish)]
    assert shown == sorted(margins["ballots_changed"])
    assert "Eastpointe" not in text  # Its count only stands in.
    assert "Gordon Ward" in text
    check_page(visit, few_output, "collections/closest/", 375, "light")


def test_home_a_council_and_the_table_link_to_it(few_output):
    for address in ("", "councils/midlothian", "councils/na-h-eileanan-siar", "elections"):
        page = (few_output / "site" / address / "index.html").read_text("utf-8")
        assert 'collections/closest/"' in page, address


def test_users_text_stays_text(visit, hostile_output):
    page = visit(hostile_output, "collections/closest/")
    assert "alert(1)" in page.locator("article table").inner_text()
    check_no_markup(page)
