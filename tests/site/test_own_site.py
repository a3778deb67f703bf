"""A site of one small election, served and from disk."""

import re

import pytest

from tests.builds import built_once
from tests.site.checks import check_page, text_of

BALLOTS = '3 2\n10 1 2 3 0\n8 2 3 1 0\n7 3 1 2 0\n0\n"Ash"\n"Elm"\n"Oak"\n"Club committee"\n'


@pytest.fixture
def one_output(tmp_path, tmp_path_factory):
    (tmp_path / "club.blt").write_text(BALLOTS)
    return built_once(tmp_path_factory, "one", "build", tmp_path / "club.blt")


def links(output, address):
    return re.findall(
        r'href="([^"]*)"', (output / "site" / address / "index.html").read_text("utf-8")
    )


def test_it_leads_with_the_election_and_gives_no_shares_of_one(visit, one_output):
    home = text_of(one_output, "")
    assert re.search("The result .* Club committee Ash Elm", home)
    assert "%" not in home
    for page in (one_output / "site/findings").rglob("index.html"):
        assert "1 of 1" not in text_of(one_output, page.parent)
    check_page(visit, one_output, "", 375, "dark")


def test_pages_with_nothing_to_say_keep_their_address_and_nothing_leads_there(
    one_output, example_output
):
    assert not [link for link in links(one_output, "guide") if "findings/" in link]
    index = (one_output / "site/search/search_index.json").read_text("utf-8")
    assert '"location":"findings/' not in index
    assert (one_output / "site/findings/nsw/index.html").is_file()
    overview = links(example_output, "findings")
    assert overview.count("optimality/") > 1  # in the menu, and in the page's own list
    assert not {"nsw/", "places/", "replication/"} & set(overview)


def test_the_guide_turns_to_a_built_in_example(one_output):
    guide = text_of(one_output, "guide")
    assert "an invented one , in Millpond" in guide
    assert "so α would fall to" in guide
    assert not [link for link in links(one_output, "guide") if "thimbleshire" in link]


def test_from_disk_links_lead_to_pages_and_it_says_how_to_serve(browser, one_output):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((one_output / "site/index.html").as_uri())
        assert "python -m http.server" in page.locator(".notice").inner_text()
        for name, address in (
            ("Club committee", "elections/club/"),
            ("Guide", "guide/"),
            ("Home", ""),
        ):
            page.get_by_role("link", name=name, exact=True).first.click()
            page.wait_for_url((one_output / "site" / address / "index.html").as_uri())
