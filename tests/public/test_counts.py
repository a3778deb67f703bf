"""Each place's own rules, against the results and the lots in its public files."""

from itertools import islice

import pytest

from seatgauge.engine.counts import nsw_2012
from tests.counting import count


def under(rules, counted):
    return [entry for entry in counted.values() if entry.election.rules == rules]


def test_all_452_results_with_each_recorded_lot_and_no_other(counted):
    entries, lots = under("nsw", counted), 0
    for entry in entries:
        ours = count(entry.election)
        assert ours.winners == entry.declared, entry.election_id
        used = [tie for tie in ours.ties.values() if tie.settled_by != "countback"]
        assert all(tie.settled_by == "recorded_lot" for tie in used), entry.election_id
        recorded = [tuple(sorted(sum(lot, ()))) for lot in entry.election.lots]
        assert sorted(tie.candidates for tie in used) == sorted(recorded), entry.election_id
        lots += len(used)
    assert (len(entries), lots) == (452, 88)


@pytest.mark.parametrize(
    ("rules", "known"),
    [("senate", 6), ("portland", 4), ("minneapolis", 4), ("minneapolis-2013", 2)],
)
def test_the_other_declared_results(counted, rules, known):
    entries = [entry for entry in under(rules, counted) if entry.declared]
    assert len(entries) == known
    for entry in entries:
        ours = count(entry.election)
        assert (ours.winners, ours.unrecorded_lots) == (entry.declared, [])


def test_some_draw_elects_the_declared_winners_of_every_sampled_count(counted):
    entries = under("nsw-2012", counted)
    assert len(entries) == 452
    for entry in entries:
        draws = islice(nsw_2012.draws(entry.election, 0), 2000)
        assert any(winners == entry.declared for winners, _ in draws), entry.election_id


@pytest.mark.parametrize(("place", "chance"), [("mosman_municipal", 0.03), ("griffith_city", 0.09)])
def test_the_luckiest_winners_that_conway_and_teague_report(counted, place, chance):
    entry = counted[f"nsw_2012_{place}_council"]
    ours = count(entry.election, entry.declared)
    assert min(map(ours.chance, entry.declared)) == pytest.approx(chance, abs=0.02)
