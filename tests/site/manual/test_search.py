"""The header's search, in Chromium: a name from the manual leads first to its own entry."""

import pytest
from playwright.sync_api import expect

from seatgauge.bundle.schema import schemas
from tests.site.few_wards import few_output  # noqa: F401
from tests.surface import surface

# Material groups its results by page. Enter opens the best of the first group.
BEST = """() => {
  const score = (link) => link.firstElementChild.dataset.mdScore;
  const links = [...document.querySelector(".md-search-result__item").querySelectorAll("a")];
  return links.sort((one, other) => score(other) - score(one))[0].href;
}"""


@pytest.fixture
def first(visit, real_output):
    page = visit(real_output, "collections/")
    box = page.get_by_placeholder("Search")
    box.click()

    def search(text):
        page.locator(".md-search-result__list").evaluate("list => list.replaceChildren()")
        box.fill(text)
        box.press("End")
        page.wait_for_selector(".md-search-result__item")
        address = page.evaluate(BEST).split("/site/")[1]
        folder, _, anchor = address.partition("#")
        target = (real_output / "site" / folder / "index.html").read_text("utf-8")
        assert not anchor or f'id="{anchor}"' in target
        return anchor or folder

    return search


def test_options_tables_and_columns(first):
    flags = (flag for own in surface()["options"].values() for flag in own)
    options = sorted({flag.split()[0].rstrip(".") for flag in flags if flag.startswith("--")})
    expected = {option: f"option-{option[2:]}" for option in options}
    expected |= {table: table for table in schemas()}
    columns = {c.name: f"{t}-{c.name}" for t, s in reversed(schemas().items()) for c in s.columns}
    sample = [name for name in sorted(columns) if "_" in name and name not in schemas()][::8]
    expected |= {name: columns[name] for name in (*sample, "in_study", "quota")}
    expected |= {
        "\N{EM DASH}offline": "option-offline",  # as a phone writes it
        "alpha": "3-measure-the-nearest-miss",
        "outcomes.parquet": "outcomes",
    }
    assert {text: first(text) for text in expected} == expected
    for text in "Bonnyrigg ward", "Midlothian council":  # and not a table that starts so
        assert "midlothian" in first(text)


def test_on_a_phone_a_result_on_this_page_comes_into_view_and_none_leads_on(visit, few_output):  # noqa: F811
    page = visit(few_output, "data-dictionary/", 390)

    def search(text):
        page.locator(".md-header__button[for=__search]").click()
        page.get_by_placeholder("Search").fill(text)
        page.keyboard.press("End")

    for name in "outcomes", "first_choice_won":
        search(name)
        link = page.locator(f".md-search-result a[href$={name}]:visible").first
        anchor = link.get_attribute("href", timeout=30_000).partition("#")[2]
        expect(page.locator(".to-finder")).to_be_hidden()
        link.click()
        expect(page.locator(f"#{anchor}")).to_be_in_viewport()
        page.wait_for_timeout(600)  # Material shuts the search a moment after any jump.
    search("portobelo")
    page.get_by_role("link", name="Try the finder").click()
    expect(page.locator(".finder li").first).to_contain_text("Portobello")
