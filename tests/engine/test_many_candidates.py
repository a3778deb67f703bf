"""Past 64 candidates a set is no longer a word, and past 255 a candidate is no longer a byte."""

import random

import numpy as np
import pytest

import seatgauge
from seatgauge.bundle.frames import assemble
from seatgauge.engine import prefixes
from seatgauge.engine.blocks import pack, unpack
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.results import result_blocks
from seatgauge.engine.sets import from_mask, set_masks
from tests import definitions
from tests.helpers import ballots_of, election, numbers, random_election


def spread_out(case, candidates, seed):
    """The same ballots, among many more candidates whom nobody ranks. The order is kept."""
    places = [0, *sorted(random.Random(seed).sample(range(2, candidates), len(case.candidates)))]
    places[-1] = candidates
    ballots = [(weight, [places[c] for c in ranking]) for weight, ranking in ballots_of(case)]
    return places, election(candidates, case.seats, *ballots)


@pytest.mark.parametrize("candidates", [64, 65, 256, 400])
@pytest.mark.parametrize("seed", range(3))
def test_candidates_whom_nobody_ranks_change_no_result(candidates, seed):
    case = random_election(seed, 8, 3, types=60, heaviest=500)
    places, wide = spread_out(case, candidates, seed)
    narrow, found = seatgauge.analyse(case), seatgauge.analyse(wide)
    for rule, scored in narrow.rules.items():
        assert found.rules[rule].committee == tuple(places[c] for c in scored.committee)
        assert found.rules[rule].values == pytest.approx(scored.values, abs=1e-8)
        [witness] = scored.witnesses["psc"]
        assert found.rules[rule].witnesses["psc"][0].voters == witness.voters
    for key, optimum in narrow.optimum.items():
        assert found.optimum[key].proven
        assert found.optimum[key].value == pytest.approx(optimum.value, abs=1e-7)


def test_long_ballots_over_many_candidates_are_scored_by_the_definitions():
    case = random_election(4, 70, 3, types=25)
    committee = (20, 64, 70)
    scored = seatgauge.score(case, committee)
    for key, plain in definitions.EXACT.items():
        assert scored.values[key] == plain(case, committee)
        definitions.check_witness(
            case, committee, key, scored.values[key], vars(*scored.witnesses[key])
        )
    assert scored.values["priceability"] == pytest.approx(
        definitions.priceability(case, committee), abs=1e-8
    )


@pytest.mark.parametrize("candidates", [64, 65, 300])
def test_padding_adds_nobody_to_a_set(candidates):
    rows = np.array([[0, 0, 0, 0], [0, 5, 0, candidates], [0, 0, 0, 1]])
    masks = set_masks(rows, candidates)
    assert [from_mask(mask) for mask in masks] == [(), (5, candidates), (1,)]


def test_sets_whose_hashes_clash_are_kept_apart(monkeypatch):
    words = prefixes._random_words
    monkeypatch.setattr(prefixes, "_random_words", lambda m, seed: words(m, seed) * np.sign(seed))
    case = random_election(1, 70, 3, types=25)
    profile = Profile(case)
    sizes = {frozenset(profile.coalition(n)): v for n, v in enumerate(profile.coalitions.voters)}
    assert sizes == definitions.coalitions(case)


@pytest.mark.parametrize("seed", range(20))
def test_a_clash_deep_in_two_ballots_is_noticed(monkeypatch, seed):
    """Two candidates share a word, so sets clash that differ only in which of them they hold."""
    words = prefixes._random_words

    def clashing(candidates, attempt):
        found = words(candidates, attempt)
        found[2] = found[2] if attempt else found[1]
        return found

    monkeypatch.setattr(prefixes, "_random_words", clashing)
    chance = random.Random(seed)
    case = election(
        70, 2, *((1, chance.sample(range(1, 6), chance.randint(1, 5))) for _ in range(12))
    )
    profile = Profile(case)
    sizes = {frozenset(profile.coalition(n)): v for n, v in enumerate(profile.coalitions.voters)}
    assert sizes == definitions.coalitions(case)


def test_wide_and_narrow_sets_share_a_table():
    case = random_election(0, 6, 2, types=30)
    _, wide = spread_out(case, 300, 0)
    cases = {"narrow": case, "wide": wide}
    blocks = [unpack(pack(result_blocks(key, e, 0, None, False))) for key, e in cases.items()]
    table = assemble(blocks)["coalitions"]
    for key, e in cases.items():
        rows = table.filter(election_id=key).select("candidates", "voters").iter_rows()
        assert {frozenset(numbers(text)): n for text, n in rows} == definitions.coalitions(e)
