"""The count in steps, and its narration."""

from seatgauge.site.election.count.flow import flow
from seatgauge.site.election.count.narration import action, narrate
from seatgauge.site.election.count.stages import stages
from seatgauge.site.election.count.steps import each_stage, lanes_of, steps_of
from seatgauge.site.election.records import Action, Move, Tally
from seatgauge.site.shared.records import Candidate
from seatgauge.site.shared.roster import roster_of
from seatgauge.site.shared.text import votes_text
from tests.site.records import record

FIELD, QUOTA = 40, 821
ROSTER = roster_of(
    [Candidate(n, f"C{n}", None, n, False) for n in range(1, FIELD + 1)], {}, surnames=False
)


def did(stage, kind, candidate=None, **values):
    usual = {"stage": stage, "action": kind, "non_transferable": 0, "rounding_loss": 0}
    return record(Action, candidate=candidate, quota=QUOTA, **usual | values)


def long_count(ground="remaining"):
    """Candidate n has n votes. Each in turn is excluded, and all their votes go to the last."""
    actions, moves, tallies = [did(1, "first_preferences")], [], []
    for out in range(FIELD):
        if out:
            tie = {"tied": "2 3", "tie_settled_by": "list_order"} if out == 2 else {}
            actions.append(did(out + 1, "excluded", out, ground="lowest", **tie))
            actions.append(did(out + 1, "exclusion", out))
            moves.append(Move(out + 1, out, FIELD, out))
        for n in range(1, FIELD):
            tallies.append(Tally(out + 1, n, *((0, "excluded") if n <= out else (n, "continuing"))))
        status = "elected" if out == FIELD - 1 else "continuing"
        tallies.append(Tally(out + 1, FIELD, FIELD + sum(range(out + 1)), status))
    return stages([*actions, did(FIELD, "elected", FIELD, ground=ground)], moves, tallies)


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
        "26 candidates are excluded in turn. A tie between C2 and C3 was settled by list order, "
        "where the rules would draw lots. C40 gains 351."
    )
    assert narrate(last, ROSTER, QUOTA, final=True) == (
        "C39 is last, with 39 votes, and is excluded. C40 gains 39. C40 is elected below the "
        "quota, with only one left for one seat. That completes the count."
    )
    *_, by_quota = each_stage(long_count("quota"))
    assert "C40 reaches the quota" in narrate(by_quota, ROSTER, 820, final=True)
    assert [action(step, ROSTER) for step in (first, merged, last)] == [
        "First preferences",
        "26 excluded (a tie, settled by list order)",
        "C39 excluded",
    ]


def test_a_vote_that_is_exactly_halfway_rounds_up_however_its_float_falls():
    halfway = 0.125, 2.675, 1.005, 1020.375 - 1020.3, -2.675
    assert [votes_text(votes, 2) for votes in halfway] == ["0.13", "2.68", "1.01", "0.08", "−2.68"]
    assert (votes_text(2.67499, 2), votes_text(-0.001, 2)) == ("2.67", "0.00")


def test_a_step_says_what_rounding_took_or_added():
    def told(received, loss):
        actions = [
            did(1, "first_preferences"),
            did(2, "excluded", 12, ground="lowest"),
            did(2, "exclusion", 12, rounding_loss=loss),
        ]
        tallies = [Tally(1, n, n, "continuing") for n in (12, 20)]
        tallies += [Tally(2, 12, 0, "excluded"), Tally(2, 20, 20 + received, "continuing")]
        _, step = each_stage(stages(actions, [Move(2, 12, 20, received)], tallies))
        return narrate(step, ROSTER, QUOTA, final=False).partition("excluded. ")[2]

    assert told(7, 5) == "C20 gains 7. Rounding takes 5 votes."
    assert told(13, -1) == "C20 gains 13. Rounding adds 1 vote."
    assert told(11.999, 0.001) == "C20 gains 12."
