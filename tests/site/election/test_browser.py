"""An election's page in Chromium."""

from collections import Counter

import pytest
from playwright.sync_api import expect

import seatgauge
from tests.site.checks import (
    LOOKS,
    OTHER_LOOKS,
    WARD,
    check_charts,
    check_page,
    serious,
)
from tests.site.conftest import HOSTILE, HOSTILE_TITLE

EXAMPLE = "elections/thimbleshire_2020_ward3/"
VARIED = "north_ayrshire_2022_arran eilean_siar_2022_ward3 perth_kinross_2016_by_election_ward9"
VARIED += " ireland_2002_meath portland_2024_district3 cambridge_2023_council senate_2016_nt"
VARIED += " nsw_2012_campbelltown_city_council minneapolis_2021_parks"


@pytest.mark.parametrize(("width", "scheme"), LOOKS)
def test_it_draws_and_is_accessible(visit, real_output, width, scheme):
    check_page(visit, real_output, WARD, width, scheme)


@pytest.mark.parametrize(("width", "scheme"), OTHER_LOOKS)
def test_the_examples_page_draws_and_is_accessible(visit, example_output, width, scheme):
    check_page(visit, example_output, "elections/thimbleshire_2020_ward2/", width, scheme)


@pytest.mark.parametrize("election", VARIED.split())
def test_varied_elections_draw(visit, real_output, election):
    assert check_charts(visit(real_output, f"elections/{election}/", 375)) >= 5


def test_picking_a_committee_by_keyboard_and_by_address(visit, real_output):
    page = visit(real_output, WARD)
    psc = page.locator("tr[data-measure=psc]")
    expect(psc).to_contain_text("0.475")
    page.get_by_role("checkbox", name="Ian Baxter").press("Space")
    expect(page.locator(".picked")).to_have_text("Pick 1 more.")
    for _ in range(4):
        page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(psc).to_contain_text("0.3921 of 35671 voters put Ian Baxter above everyone else")
    assert page.url.endswith("?committee=3-5-6#pick")
    page.reload()
    expect(psc).to_contain_text("0.392")
    page.get_by_role("button", name="Best for Local stability").click()
    expect(page.locator(".picked")).to_contain_text("(the result)")


def test_clicking_a_dot_picks_its_committee(visit, real_output):
    page = visit(real_output, WARD)
    page.locator(".explorer .role-mark path").first.dispatch_event("click")
    expect(page.locator(".picked")).to_have_text("Your pick: Aitchison, Baxter, Constable.")
    expect(page.locator("tr[data-measure=ejr_plus]")).to_contain_text("fails")


def test_the_full_list_loads_on_demand(visit, real_output):
    page = visit(real_output, WARD)
    assert not page.evaluate(
        "performance.getEntries().some(e => e.name.endsWith('coalitions.json'))"
    )
    details = page.locator(".full-list").last
    details.locator("summary").press("Enter")
    expect(details.locator("tbody tr")).to_have_count(124)
    expect(details.locator("tbody tr").first).to_have_text(
        "Milligan, Milliken1,6240.949✓ granted0.316✕ cannot be met"
    )


def test_without_javascript_the_verdict_and_tables_are_there(visit, example_output):
    page = visit(example_output, f"{EXAMPLE}#pick", 375, java_script_enabled=False)
    expect(page.locator(".verdict .lead")).to_contain_text("of the votes that would guarantee")
    expect(page.locator(".story p").last).to_be_visible()
    expect(page.locator(".step-buttons")).to_be_hidden()
    assert page.locator("#pick + .fold").bounding_box()["height"] > 300
    expect(page.locator("tr[data-measure=psc]")).to_contain_text("voters put")
    expect(page.locator(".explorer fieldset")).to_be_hidden()
    page.locator("#coalitions + .fold > summary").click()
    expect(page.locator(".thresholds:visible")).to_have_count(2)


def test_a_phone_gets_a_short_page_whose_anchors_open_their_folds(visit, example_output):
    page = visit(example_output, EXAMPLE, 375)
    expect(page.locator(".fold[open]")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollHeight / innerHeight") < 6.5
    inside = {"rules": "#rules + .fold table", "sainte_lague": ".thresholds", "completed": ".heat"}
    for anchor, content in inside.items():
        expect(page.locator(content).first).to_be_hidden()
        page.evaluate("anchor => location.hash = anchor", anchor)
        expect(page.locator(content).first).to_be_visible()
        expect(page.locator(f"#{anchor}")).to_be_in_viewport()
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    check_charts(page)
    assert serious(page) == []
    page.goto(page.url.partition("#")[0] + "?committee=1-2-3")
    expect(page.locator(".picked")).to_be_visible()


def test_the_stepper_narrates_and_redraws_each_step(visit, example_output, examples):
    page = visit(example_output, EXAMPLE, 375)
    told, chart = page.locator(".story p:visible"), page.locator(".stepper .plot")
    expect(told).to_contain_text("Stage 1. First preferences are counted.")
    expect(chart).not_to_contain_text("✕")
    page.get_by_role("button", name="Next").press("Enter")
    expect(told).to_contain_text("Stage 2.")
    page.get_by_role("slider").press("End")
    expect(told).to_contain_text("That completes the count.")
    tallies = examples["stages"].filter(election_id=EXAMPLE.split("/")[1], status="elected")
    for votes in tallies.filter(stage=tallies["stage"].max())["votes"]:
        expect(chart).to_contain_text(f"✓ {votes:,.2f}")
    line = chart.locator(".mark-rule.role-mark line").bounding_box()
    for label in chart.locator(".mark-text.role-mark").last.locator("text").all():
        assert label.bounding_box()["x"] > line["x"] + line["width"]


def test_the_browser_works_out_psc_as_the_engine_does(visit, example_output, examples):
    page = visit(example_output, EXAMPLE)
    script = """async ([key, committees, seats, voters]) => {
        const { worstServed } = await import("../../assets/psc.js");
        const all = await (await fetch(`../${key}/coalitions.json`)).json();
        const cut = { ...all, voters: all.voters.slice(0, 3) };
        const both = (one) => [all, cut].map((c) => worstServed(c, one.split(" "), seats, voters));
        return committees.map(both);
    }"""
    bounded = 0
    for key, seats, voters in examples["elections"].select("election_id", "seats", "voters").rows():
        rows = examples["committees"].filter(election_id=key, ballots="cast")
        found = page.evaluate(script, [key, rows["committee"].to_list(), seats, voters])
        for (whole, cut), value in zip(found, rows["psc"], strict=True):
            assert whole["exact"]
            assert whole["value"] == pytest.approx(value, abs=1e-12)
            assert (
                cut["value"] == whole["value"] if cut["exact"] else cut["value"] >= whole["value"]
            )
            bounded += not cut["exact"]
    assert bounded


def test_any_pick_in_a_large_election_gets_its_psc_value(visit, real_output, shared):
    key, pick = "cambridge_2023_council", list(range(1, 10))
    case = seatgauge.load_collection("cambridge", only=key, mirror=shared / "mirror")[key]
    page = visit(real_output, f"elections/{key}/?committee={'-'.join(map(str, pick))}")
    solid = Counter()
    for ranking, voters in case.ballots:
        for length in range(1, len(ranking) + 1):
            solid[frozenset(ranking[:length])] += voters
    claims = (size / (len(own & set(pick)) + 1) for own, size in solid.items() if own - set(pick))
    value = max(claims) * case.seats / case.voters
    expect(page.locator("tr[data-measure=psc]")).to_contain_text(f"{value:.3f}")
    expect(page.locator("tr[data-measure=psc]")).to_contain_text("above everyone else")
    expect(page.locator("tr[data-measure=ejr_plus]")).to_contain_text("Not scored")
    expect(page.locator(".explorer figcaption")).to_contain_text("Your pick has no dot")
    assert "Your pick" not in page.locator(".explorer figure").get_attribute("data-shows")


def test_a_label_at_the_edge_of_the_committees_is_whole(visit, real_output):
    page = visit(real_output, f"{WARD}?committee=1-4-7", 390)
    drawing = page.locator(".explorer .plot svg")
    label, frame = drawing.get_by_text("Your pick").bounding_box(), drawing.bounding_box()
    assert label["x"] + label["width"] <= frame["x"] + frame["width"]


def test_a_long_title_breaks_between_words(visit, real_output):
    page = visit(real_output, "elections/edinburgh_2022_ward17/", 320)
    lines = """title => [...title.childNodes].filter(node => node.data).map(node => {
        const word = new Range();
        word.setStart(node, 0);
        word.setEnd(node, node.data.split(" ")[0].length);
        return word.getClientRects().length;
    })"""
    assert page.locator("h1").evaluate(lines) == [1, 1]


def test_users_text_stays_text(visit, hostile_output):
    page = visit(hostile_output, "elections/hostile/?committee=1-2-3")
    assert page.locator("h1").text_content() == HOSTILE_TITLE
    assert HOSTILE_TITLE in page.locator("meta[property='og:description']").get_attribute("content")
    assert page.locator("meta[property='og:title']").get_attribute("content") == HOSTILE_TITLE
    assert page.locator(".cite-title").text_content() == HOSTILE_TITLE
    assert page.title() == f"{HOSTILE_TITLE} - seatgauge"
    expect(page.locator(".picked")).to_have_text(f"Your pick: {', '.join(HOSTILE[:3])}.")
    page.locator(".full-list summary").first.click()
    page.locator(".stepper .role-mark path").first.hover(force=True)
    for place in (".stages", ".heat", ".explorer fieldset", ".full-list table", ".stepper .plot"):
        for name in HOSTILE[:6]:
            expect(page.locator(place).first).to_contain_text(name)
    assert (
        page.locator("article img, article em, article a[href=y], article a[href=u]").count() == 0
    )


@pytest.mark.parametrize("election", ["walkover", "alone"])
def test_the_smallest_elections_draw(visit, hostile_output, election):
    page = visit(hostile_output, f"elections/{election}/")
    check_charts(page)
    expect(page.locator(".verdict")).to_contain_text("no other result was possible")
