"""A reformer's questions: their page, and what other pages say of them."""

import json
import re

import polars as pl
import pytest
from playwright.sync_api import expect

from seatgauge.site.findings.questions import order, sizes, too_few
from seatgauge.site.findings.questions.view import answers, questions_view
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import render
from tests.site.checks import text_of
from tests.site.few_wards import few, few_output  # noqa: F401
from tests.site.records import record

PAGE = "findings/questions"


@pytest.mark.parametrize(
    ("address", "sentence"),
    [
        (PAGE, "cover 1,051 ward elections in 32 Scottish councils"),
        (PAGE, "16.14 in the 550 three-seat wards and 13.24 in the 493 with four"),
        (PAGE, "first choice won is 73.4% and 78.0%"),
        (PAGE, "Scotland’s seven wards of two or five seats are too few"),
        (
            PAGE,
            "29.1% went next to Scottish Greens, more than to any other party. In 2012 it was 5.7%",
        ),
        (PAGE, "29.0% ranked nobody outside the party, against 41.1% in 2012"),
        (PAGE, "64% of SNP ballots give their second choice to a running mate"),
        (PAGE, "336 of 423 pairs in 2012"),
        (PAGE, "Incumbency is not controlled for"),
        (PAGE, "Six concern Conservative candidates in 2017"),
        (PAGE, "Dundee City (12.07), West Dunbartonshire (11.13) and East Lothian (10.96)"),
        (PAGE, "Scottish National Party 453 (2) 431 (2) 425"),
        ("findings/beyond", "See Do bigger wards give fairer results?"),
        ("collections/scotland", "counting 18 in uncontested wards: Scottish National Party 453,"),
        ("councils/shetland-islands", "Labour 1"),  # Its only Labour councillor had no contest.
        ("councils/na-h-eileanan-siar", "Nobody stood for two more seats"),
        ("councils/na-h-eileanan-siar", "76.8% went next to an independent"),
        ("councils/dundee-city", "put SNP first in 2022, 32.7% went next to Scottish Greens"),
        ("elections/glasgow_2012_ward17", "An inferred correction to the ballot file: John Stuart"),
        ("elections/eilean_siar_2017_ward8", "No party’s number of seats changed"),
        ("downloads", "@inproceedings{bardal2025proportional,"),
    ],
)
def test_pages_say_what_the_data_says(real_output, address, sentence):
    assert sentence in text_of(real_output, address)


def test_just_the_wards_in_the_table_say_that_a_party_stood_too_few(real_output, real):
    pages = (real_output / "docs/elections").glob("*/index.md")
    saying = {path.parent.name for path in pages if b"Too few candidates." in path.read_bytes()}
    assert saying == set(real["findings_too_few"]["election_id"]) != set()


def test_the_home_page_links_to_each_answer(real_output):
    home, page = (
        (real_output / "site" / at / "index.html").read_text("utf-8") for at in ("", PAGE)
    )
    anchors = re.findall(r'findings/questions/#([\w-]+)">[^<]+\?</a>', home)
    assert len(anchors) == 6
    assert all(f'<h2 id="{anchor}"' in page for anchor in anchors)


def test_without_scotland_there_are_no_questions(examples, example_output):
    assert not any(vars(questions_view(Directory(examples))).values())
    assert "Questions about" not in text_of(example_output, "")


def test_part_of_scotland_gives_no_totals_and_no_ranking(few):  # noqa: F811
    assert [own.anchor for own in answers(Directory(few))] == [
        "next-party",
        "ballot-order",
        "too-few",
    ]
    assert set(few["seat_totals"]["council_id"]) == {"midlothian"}


def test_the_verdicts_follow_the_figures():
    def size(index, won):
        return record(sizes.Size, elections=20, mean_gallagher=index, first_choice_won=won)

    fours = size(9, 0.8), size(9, 0.6), size(11, 0.6)
    verdicts = [sizes.answer(size(10, 0.7), four).partition(".")[0] for four in fours]
    assert verdicts == ["Yes", "In part", "Not here"]
    assert order.answer([order.Pairs(2022, 100, 80, 0, 0)]).startswith("It seems to.")
    assert "do not show" in order.answer([order.Pairs(2022, 10, 7, 0, 0)])
    assert "no party had" in too_few.answer([], 12)
    assert "concern" not in too_few.answer([("Red", 2017), ("Blue", 2017)], 12)


def test_the_councils_sort_and_the_charts_follow_their_controls(visit, real_output):
    page = visit(real_output, f"{PAGE}/")
    table = page.locator("[data-script=sortable]")
    for heading, first in (
        ("2022", "Highland"),
        ("2017", "Dundee City"),
        ("2017", "South Ayrshire"),
        ("Council", "Aberdeen City"),
    ):
        table.get_by_role("button", name=heading).click()
        expect(table.locator("tbody th").first).to_have_text(first)
    chart = page.locator("[data-chart=next_party]")
    expect(chart).to_contain_text("29.1% in 2022")
    chart.locator("select[name=basis]").select_option("stood")
    expect(chart).to_contain_text("40.1% in 2022")
    chart.locator("select[name=party]").select_option("Scottish Greens")
    expect(chart).to_contain_text("50.4% in 2022")
    page.locator("select[name=year]").select_option("2012")
    expect(page.locator("[data-chart=bars]").last).to_contain_text("11.27")


def test_names_stay_text(real):
    mark, names = "<img src=x> *a*", ("council", "ward_name", "party", "from_party", "to_party")
    named = {key: own for key, own in real.items() if set(names) & set(own.columns)}
    hostile = {
        key: own.with_columns(pl.col(name) + mark for name in names if name in own.columns)
        for key, own in named.items()
    }
    text = render(f"{PAGE}/page", questions_view(Directory(real | hostile)))
    assert text.count("&#60;img src=x&#62; &#42;a&#42;") > 100
    assert "<img" not in text


def test_a_chart_keeps_its_order_whatever_was_chosen_before(visit, real_output):
    page = visit(real_output, f"{PAGE}/", 390)
    downwards = """(texts) => texts.map((one) => [one.getBoundingClientRect().y, one.textContent])
        .sort(([one], [other]) => one - other).map(([, said]) => said)"""
    figures = page.locator("[data-chart=next_party], [data-chart=bars]:has(select)").all()
    assert len(figures) > 1
    for figure in figures:
        rows = json.loads(figure.locator("script").text_content())["data"]["rows"]
        select = figure.locator("select").first
        name = select.get_attribute("name")
        pairs = list(zip(rows[name], rows["label" if name == "year" else "next"], strict=True))
        for choice in dict.fromkeys(reversed(rows[name])):
            select.select_option(str(choice))
            expected = [*dict.fromkeys(label for own, label in pairs if own == choice)]
            shown = figure.locator(".role-axis-label text").evaluate_all(downwards)
            assert [label[:8] for label in shown] == [label[:8] for label in expected]
