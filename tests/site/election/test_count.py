"""The count in steps, and its narration."""

from seatgauge.site.election.count.flow import flow
from seatgauge.site.election.count.narration import action, narrate
from seatgauge.site.election.count.stages import stages
from seatgauge.site.election.count.steps import lanes_of, steps_of
from seatgauge.site.election.records import Tally, Transfer
from seatgauge.site.shared.records import Candidate
from seatgauge.site.shared.roster import roster_of

FIELD, QUOTA = 40, 821
ROSTER = roster_of(
    [Candidate(n, f"C{n}", None, n, False) for n in range(1, FIELD + 1)], {}, surnames=False
)


def long_count():
    """Candidate n has n votes. Each in turn is excluded, and all their votes go to the last."""
    transfers, tallies = [], []
    for out in range(FIELD):
        kind = "exclusion" if out else "first_preferences"
        transfers.append(Transfer(out + 1, kind, out or None, 0, 0, out == 2))
        for n in range(1, FIELD):
            tallies.append(Tally(out + 1, n, *((0, "excluded") if n <= out else (n, "continuing"))))
        status = "elected" if out == FIELD - 1 else "continuing"
        tallies.append(Tally(out + 1, FIELD, FIELD + sum(range(out + 1)), status))
    return stages(transfers, tallies)


def test_minor_candidates_are_pooled_and_their_stages_merged():
    count = long_count()
    lanes = lanes_of(count, ROSTER, kept=[3])
    assert [lane.person.name for lane in lanes[-3:]] == ["C28", "C3", "26 others"]
    steps = steps_of(count, lanes, QUOTA, deciding=None)
    assert [step.numbers for step in steps[:3]] == ["1", "2–28", "29"]
    assert [stage for step in steps for stage in step.stages] == count
    assert {sum(step.standing(lane).votes for lane in lanes) for step in steps} == {820}
    assert sum(flow(steps, lanes).data["ribbons"]["votes"]) == 820 - FIELD


def test_the_deciding_moment_is_never_merged_away():
    count = long_count()
    steps = steps_of(count, lanes_of(count, ROSTER, []), QUOTA, deciding=10)
    assert [step.numbers for step in steps[:4]] == ["1", "2–10", "11", "12–27"]


def test_each_step_is_told():
    count = long_count()
    first, merged, *_, last = steps_of(count, lanes_of(count, ROSTER, []), QUOTA, None)
    assert narrate(first, ROSTER, QUOTA, final=False).endswith("C40 leads with 40.")
    assert narrate(merged, ROSTER, QUOTA, final=False) == (
        "26 candidates are excluded in turn. A tie was settled by list order, where the law would "
        "draw lots. C40 gains 351."
    )
    assert narrate(last, ROSTER, QUOTA, final=True) == (
        "C39 is last, with 39 votes, and is excluded. C40 gains 39. C40 is elected below the "
        "quota, with only one left for one seat. That completes the count."
    )
    assert "C40 reaches the quota" in narrate(last, ROSTER, 820, final=True)
    assert [action(step, ROSTER) for step in (first, merged, last)] == [
        "First preferences",
        "26 excluded (a tie, settled by list order)",
        "C39 excluded",
    ]
