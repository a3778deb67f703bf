"""The maps of wards in Chromium."""

import re

from playwright.sync_api import expect

from tests.site.checks import text_of

SNP = "rgb(242, 212, 27)"


def ward(page, election_id):
    return page.locator(f".ward-map svg a[href$='/{election_id}/']")


def test_without_a_script_it_shades_by_each_choice_and_leads_to_a_ward(visit, few_output):
    page = visit(few_output, "", java_script_enabled=False)
    shape = ward(page, "edinburgh_2022_ward17").locator("path")
    for choice, entry, colour in (
        ("Closeness", "51 to 200", "rgb(191, 170, 228)"),
        ("Leading party", "Scottish National Party", SNP),
        ("Gap", "No gap: as proportional", "rgb(188, 221, 225)"),
    ):
        page.get_by_label(choice, exact=True).check()
        expect(shape).to_have_css("fill", colour)
        legend = page.locator(".map-legend:visible")
        expect(legend.locator("li", has_text=entry).locator("i")).to_have_css(
            "background-color", colour
        )
    page.get_by_label("Gap", exact=True).press("Tab")
    expect(page.get_by_text("Skip the map")).to_be_focused()
    shape.click()
    expect(page).to_have_url(re.compile("/elections/edinburgh_2022_ward17/$"))


def test_the_keyboard_stops_once_and_moves_by_direction(visit, few_output):
    page = visit(few_output, "councils/midlothian/")
    expect(page.locator(".map-skip").first).to_be_hidden()
    page.get_by_label("Gap", exact=True).first.press("Tab")
    expect(ward(page, "midlothian_2022_ward1")).to_be_focused()
    expect(page.locator(".map-reading").first).to_contain_text("Penicuik")
    page.keyboard.press("ArrowLeft")  # Penicuik is the westernmost.
    expect(ward(page, "midlothian_2022_ward1")).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(ward(page, "midlothian_2022_ward1")).not_to_be_focused()
    page.keyboard.press("End")
    page.keyboard.press("PageUp")
    page.keyboard.press("Tab")
    expect(page.locator(".map-reading a").first).to_be_focused()
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("/elections/midlothian_2022_ward5/$"))


def test_a_first_tap_names_the_ward_and_a_second_opens_it(visit, few_output):
    page = visit(few_output, "", 375, has_touch=True)
    expect(page.locator(".map-skip")).to_be_hidden()
    shape = ward(page, "midlothian_2022_ward2").locator("path")
    shape.tap()
    expect(page.locator(".map-reading")).to_contain_text("Bonnyrigg, Midlothian")
    assert page.url.endswith("/site/")
    shape.tap()
    expect(page).to_have_url(re.compile("/elections/midlothian_2022_ward2/$"))


def test_stand_ins_are_labelled_and_redrawn_wards_have_none(few_output):
    midlothian = text_of(few_output, "councils/midlothian")
    assert midlothian.count("Stand-in outlines") == 1  # 2022, and not 2017
    assert midlothian.count("Crown copyright and database right") == 2
    isles = text_of(few_output, "councils/na-h-eileanan-siar")
    assert "Stand-in" not in isles
    assert "so each is a hexagon" in isles
    assert "Open Innovations (MIT)" in isles


def test_a_tapped_wards_name_is_in_view_though_the_map_runs_off_the_screen(visit, few_output):
    page = visit(few_output, "councils/midlothian/", 375, has_touch=True)
    expect(page.locator(".map-skip").first).to_be_hidden()
    drawing, reading = (page.locator(own).first for own in (".ward-map svg", ".map-reading"))
    drawing.evaluate("svg => svg.scrollIntoView({block: 'end'})")
    expect(reading.first).not_to_be_in_viewport()
    ward(page, "midlothian_2022_ward2").locator("path").tap()
    expect(reading.locator("a")).to_have_text("Bonnyrigg")
    expect(reading.locator("a")).to_be_in_viewport(ratio=1)


def test_a_first_tap_names_a_council_too(visit, few_output):
    page = visit(few_output, "collections/scotland/", 375, has_touch=True)
    page.evaluate("import('../../assets/council-map.js')")
    shape = page.locator(".map a[aria-label=Midlothian] path")
    shape.tap()
    expect(page.locator(".map-name a")).to_have_text("Midlothian")
    expect(page.locator(".map-name a")).to_be_in_viewport(ratio=1)
    expect(shape).to_have_css("fill", "rgb(232, 149, 63)")
    assert page.url.endswith("/collections/scotland/")
    shape.tap()
    expect(page).to_have_url(re.compile("/councils/midlothian/$"))
