"""The header's search, in Chromium: a name from the manual leads first to its own entry."""

import pytest

from seatgauge.bundle.schema import schemas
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
    }
    assert {text: first(text) for text in expected} == expected
    for text in "Bonnyrigg ward", "Midlothian council":  # and not a table that starts so
        assert "midlothian" in first(text)
