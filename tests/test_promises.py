"""Whatever a release offered is still there. The fixtures are the releases' own, never remade."""

import json

import pytest

import seatgauge
from tests import usage
from tests.helpers import ROOT
from tests.surface import surface

FIXTURES = ROOT / "tests/fixtures"


def released(kind):
    paths = sorted(FIXTURES.glob(f"{kind}-*.json"))
    return {path.stem: json.loads(path.read_bytes()) for path in paths}


RELEASES, ANSWERS = released("release"), released("answers")
# No default may change but this, which still means "stop" unless the rules' own law says otherwise.
DEFAULTS = {"overvote='stop'": "overvote=None"}
# A wrong answer is no promise. A lot settles this count.
_SENATE = ANSWERS["answers-1.1-dab1592"]["seatgauge analyse ballots.blt --rules senate"]
_SENATE[1]["count"]["score"]["tie_broken"] = True


@pytest.mark.parametrize(
    ("release", "name"), [(key, name) for key, own in RELEASES.items() for name in own["names"]]
)
def test_every_call_of_a_released_name_still_works(release, name):
    old, new = RELEASES[release]["names"][name], surface()["names"][name]
    if old is None:  # an attribute
        assert new is None
        return

    def bare(parameter):
        return parameter.lstrip("*").partition("=")[0]

    in_order = [bare(each) for each in old if not each.startswith("*")]
    assert [bare(each) for each in new if not each.startswith("*")][: len(in_order)] == in_order
    now = {bare(each): each.lstrip("*") for each in new}
    for each in old:
        was = each.lstrip("*")
        assert "=" not in each or now[bare(each)] == DEFAULTS.get(was, was)
        del now[bare(each)]
    if name != "Comparison":  # Only `compare` can make one.
        assert [added for added in now.values() if "=" not in added] == []


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_option_is_still_taken(release):
    for command, options in RELEASES[release]["options"].items():
        now = surface()["options"][command]
        assert set(options) <= {*now, *(each.rstrip(".") for each in now)}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    usage.write_inputs(folder := tmp_path_factory.mktemp("inputs"))
    return folder


@pytest.mark.usefixtures("in_process")
@pytest.mark.filterwarnings("ignore::seatgauge.errors.UnusedOptionWarning")
@pytest.mark.parametrize("case", dict.fromkeys(case for own in ANSWERS.values() for case in own))
def test_every_released_answer_is_given_again(case, inputs, monkeypatch):
    monkeypatch.chdir(inputs)
    now = usage.answer(case)
    for old in (own[case] for own in ANSWERS.values() if case in own):
        assert only_as_much(now, old) == old


def only_as_much(new, old):
    """`new` without the keys that were added since `old`, and its floats if they are as near."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: only_as_much(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(only_as_much, new, old))
    return old if isinstance(old, float) and new == pytest.approx(old, abs=1e-7) else new


@pytest.mark.parametrize(
    ("file", "tables", "columns"),
    [("bundle-v1.zip", 41, 290), ("bundle-1.1.zip", 64, 459), ("bundle-1.1-dab1592.zip", 84, 589)],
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
    pages = {page for release in RELEASES.values() for page in release["pages"]}
    assert {page for page in pages if not (site / page).is_file()} == set()
