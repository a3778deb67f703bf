"""Whatever a release offered is still there. The fixtures are the releases' own, never remade."""

import json

import pytest

import seatgauge
from tests.helpers import ROOT
from tests.surface import surface

FIXTURES = ROOT / "tests/fixtures"
RELEASED = json.loads((FIXTURES / "release-1.1.json").read_bytes())


@pytest.mark.parametrize("name", RELEASED["names"])
def test_every_call_of_a_released_name_still_works(name):
    old, new = RELEASED["names"][name], surface()["names"][name]
    if old is None:  # an attribute
        assert new is None
        return

    def bare(parameter):
        return parameter.lstrip("*").partition("=")[0]

    in_order = [bare(each) for each in old if not each.startswith("*")]
    assert [bare(each) for each in new if not each.startswith("*")][: len(in_order)] == in_order
    now = {bare(each): each.lstrip("*") for each in new}
    for each in old:
        assert "=" not in each or now[bare(each)] == each.lstrip("*")
        del now[bare(each)]
    assert [added for added in now.values() if "=" not in added] == []


@pytest.mark.parametrize("command", RELEASED["options"])
def test_every_released_option_is_still_taken(command):
    now = surface()["options"][command]
    assert set(RELEASED["options"][command]) <= {*now, *(each.rstrip(".") for each in now)}


@pytest.mark.parametrize(
    ("file", "tables", "columns"), [("bundle-v1.zip", 41, 290), ("bundle-1.1.zip", 64, 459)]
)
def test_a_released_bundle_opens_whole_and_its_columns_live_on(examples, file, tables, columns):
    bundle = seatgauge.open_bundle(FIXTURES / file)
    assert (len(bundle), sum(frame.width for frame in bundle.values())) == (tables, columns)
    assert (bundle.format_version, bundle.seed) == (1, 0)
    assert bundle["outcomes"].filter(ballots="cast", rule="sntv").height == 2
    for name, frame in bundle.items():
        assert frame.schema.items() <= examples[name].schema.items()


def test_every_released_page_keeps_its_address(example_output):
    site = example_output / "site"
    assert [page for page in RELEASED["pages"] if not (site / page).is_file()] == []
