"""Councils' pages, as files and in Chromium."""

import re

from playwright.sync_api import expect

from tests.site.checks import PHONE, check_page, text_of


def test_it_draws_and_is_accessible(visit, few_output):
    check_page(visit, few_output, "councils/midlothian/", *PHONE)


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


def test_it_says_which_years_and_wards_are_lacking(australian_output):
    liverpool = text_of(australian_output, "councils/nsw-liverpool")
    assert "no election of this council for 2012, 2016–17 or 2024." in liverpool
    assert "For 2021 we have only North Ward." in liverpool
    lachlan = text_of(australian_output, "councils/nsw-lachlan")
    assert "only Ward C. In other years we also have Ward A, Ward B, Ward D and Ward E." in lachlan
    assert "For 2012 we have only" not in lachlan
    assert "no election of this council" not in lachlan


def test_a_merged_council_and_its_successor_lead_to_each_other(visit, australian_output):
    page = visit(australian_output, "councils/nsw-wyong/")
    expect(page.locator("article")).not_to_contain_text("no election of this council")
    expect(page.locator(".lead")).to_contain_text("merged into Central Coast in 2016")
    page.locator(".lead a").click()
    expect(page.locator(".lead a")).to_have_text("Wyong")
    expect(page.locator("#not-included")).to_contain_text("council for 2021 or 2024.")


def test_the_year_and_the_shading_survive_back_a_reload_and_sharing(visit, few_output):
    page = visit(few_output, "councils/midlothian/")
    expect(page.locator(".map-skip").first).to_be_hidden()
    page.get_by_text("Map of the wards in 2017").click()
    older = page.locator("[data-year='2017']")
    older.get_by_label("Leading party").check()
    expect(page).to_have_url(re.compile(r"/\?(?=.*year=2017)(?=.*shade=party)"))
    address = page.url
    older.locator("svg a path").nth(2).click()
    expect(page).to_have_url(re.compile("/elections/midlothian_2017_"))
    for step in page.go_back, page.reload, lambda: (page.goto("about:blank"), page.goto(address)):
        step()
        expect(older.get_by_label("Leading party")).to_be_checked()
        expect(older.locator("svg")).to_be_in_viewport()
    page.locator(".years a", has_text="2022").click()
    expect(page).to_have_url(re.compile(r"year=2022&year=2017#2022$"))


def test_a_strange_year_or_shading_is_passed_over(visit, few_output):
    page = visit(few_output, 'councils/midlothian/?year="]&shade=<b>')
    expect(page).not_to_have_url(re.compile("year"))
    expect(page.get_by_label("Gap", exact=True).first).to_be_checked()
