"""Councils' pages, as files and in Chromium."""

import pytest

from tests.site.checks import LOOKS, check_page, text_of


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, few_output, width, scheme):
    check_page(visit, few_output, "councils/midlothian/", width, scheme)


def test_seats_and_their_change_are_the_declared_ones(few_output):
    """Midlothian elected 8 SNP, 7 Labour and 3 Conservative councillors, after 6, 7 and 5."""
    text = text_of(few_output, "councils/midlothian")
    assert "44.4% +11.1 points 8 +2 Labour" in text
    assert "38.9% no change 7 no change Conservative" in text
    assert "16.7% −11.1 points 3 −2" in text


def test_missing_wards_are_named_and_unlike_years_are_not_compared(few_output):
    isles = text_of(few_output, "councils/na-h-eileanan-siar")
    assert "there are no ballots: Barraigh agus Bhatarsaigh;" in isles
    assert "1 of 11 wards: 3 were uncontested" in isles
    edinburgh = text_of(few_output, "councils/city-of-edinburgh")
    assert "We do not compare with 2017" in edinburgh
    assert "change since 2017" not in edinburgh


def test_abroad_it_says_whose_winners_they_are(few_output):
    council = text_of(few_output, "councils/nsw-ku-ring-gai")
    assert "those who were declared elected" in council
    assert "Above the line" in council
    assert "would have been enough" in council
    assert "from our own count" in text_of(few_output, "councils/eastpointe-city-council")
