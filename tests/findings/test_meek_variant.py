"""The diagnostic count, against its description followed ballot by ballot."""

import pytest

from seatgauge.engine import meek_variant
from seatgauge.engine.results import result_blocks
from seatgauge.engine.rules import meek_stv
from tests.helpers import election, random_election


def totals(ballots, keep, hopeful):
    votes = dict.fromkeys([*keep, *hopeful], 0.0)
    for ranking, voters in ballots:
        value = 1.0
        for candidate in ranking:
            if candidate in hopeful:
                votes[candidate] += voters * value
                break
            if candidate in keep:
                votes[candidate] += voters * value * keep[candidate]
                value = 1 - keep[candidate]
    return votes


def plain_count(case):
    """None if it meets a near tie, which rounding could settle either way."""
    hopeful, keep = set(case.standing), {}
    while len(keep) < case.seats < len(keep) + len(hopeful):
        for _ in range(300):
            votes = totals(case.ballots, keep, hopeful)
            quota = sum(votes.values()) / (case.seats + 1)
            keep = {c: min(1, factor * quota / votes[c]) for c, factor in keep.items()}
        order = sorted(hopeful, key=votes.get)
        gaps = [votes[order[1]] - votes[order[0]], *(abs(votes[c] - quota) for c in order)]
        if min(gaps) < 1e-3:
            return None
        reached = [c for c in order if votes[c] > quota]
        keep |= dict.fromkeys(reached, 1.0)
        hopeful -= set(reached or order[:1])
    return tuple(sorted(keep if len(keep) == case.seats else {*keep, *hopeful}))


def test_it_follows_its_description_and_is_not_meek():
    cases = [random_election(seed, 6, 3, types=20, heaviest=500) for seed in range(120)]
    decided = [(case, winners) for case in cases if (winners := plain_count(case))]
    assert len(decided) > 80
    assert [meek_variant.winners(case) for case, _ in decided] == [own for _, own in decided]
    assert any(meek_stv.count(case).committee != own for case, own in decided)


@pytest.mark.parametrize("seats", [1, 2])
def test_it_is_meek_until_a_ballot_can_pass_two_winners(seats):
    for seed in range(60):
        case = random_election(seed, 5, seats, types=20, heaviest=5000)
        meek = meek_stv.count(case)
        assert meek.tie_broken or meek_variant.winners(case) == meek.committee


def test_only_the_study_gets_it_and_never_as_an_outcome():
    case = election(3, 2, (5, [1, 2]), (3, [2]), (2, [3]))
    assert "findings_meek_variant" not in result_blocks("e", case, 0, None)
    blocks = result_blocks("e", case, 0, None, in_study=True)
    assert [block["committee"] for block in blocks["findings_meek_variant"]] == ["1 2"] * 2
    assert not any("variant" in rule for block in blocks["outcomes"] for rule in block["rule"])
