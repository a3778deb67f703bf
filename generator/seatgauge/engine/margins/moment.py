"""The closest moment of a count at which the other candidate's lead would have changed a winner."""

from collections.abc import Iterator
from dataclasses import dataclass

from seatgauge.election import Committee, Election
from seatgauge.engine.margins import kernels as k
from seatgauge.engine.margins.counter import Counter
from seatgauge.engine.rules.scottish_stv import Transcript

_STEPS = 80_000_000


@dataclass(frozen=True)
class Moment:
    """Two candidates' totals at the end of a stage, in the count's units, and what turned on them.

    `decision` is one of:
    - last_seat: `behind` was the last to be excluded, which left as many candidates as seats.
    - exclusion: `behind` was excluded with more than that still to be settled.
    - quota: `ahead` filled the last seat by reaching the quota; `behind` led those left.
    - last_two, uncatchable: likewise, on those grounds, which only other rules have.
    """

    stage: int
    decision: str
    ahead: int
    behind: int
    ahead_votes: int
    behind_votes: int
    committee: Committee  # who wins if that one decision is reversed


def closest_moment(election: Election, transcript: Transcript) -> Moment | None:
    """None if everyone wins, or there are too many closer exclusions to rule out."""
    if election.seats == len(election.standing):
        return None
    ending = _quota_ending(election, transcript)
    counter = Counter(election, transcript, look_back=True, work=_STEPS)
    counter.count(counter.free)
    closed = counter.fate[:, k.CLOSED].tolist()  # The counter numbers its stages its own way.
    for gap, stage, decision, ahead, behind in sorted(
        _exclusions(election, transcript), key=lambda row: (row[0], -row[1])
    ):
        if ending and gap >= ending.ahead_votes - ending.behind_votes:
            break
        if counter.work < 0:
            return None
        plan = counter.free.copy()
        plan[k.EXCLUDE, ahead] = closed[behind]
        counter.count(plan)
        if counter.info[k.CHANGED]:
            votes = transcript.votes[stage - 1].tolist()
            totals = votes[ahead], votes[behind]
            return Moment(stage, decision, ahead, behind, *totals, counter.winners)
    return ending


def _exclusions(
    election: Election, transcript: Transcript
) -> Iterator[tuple[int, int, str, int, int]]:
    """Each excluded candidate against each who stayed in: gap, stage, decision, ahead, behind."""
    closed = (transcript.elected_at + transcript.excluded_at).tolist()
    excluded = sorted(
        (closed[one], one) for one in election.standing if transcript.excluded_at[one]
    )
    for place, (moved, behind) in enumerate(excluded, 1):
        votes = transcript.votes[moved - 2].tolist()
        decision = "last_seat" if place == len(election.standing) - election.seats else "exclusion"
        for ahead in election.standing:
            if ahead != behind and not 0 < closed[ahead] < moved:
                yield votes[ahead] - votes[behind], moved - 1, decision, ahead, behind


def _quota_ending(election: Election, transcript: Transcript) -> Moment | None:
    """The last winner against the best of those who were neither elected nor excluded, if any."""
    stage, votes = len(transcript.votes), transcript.votes[-1].tolist()
    closed = transcript.elected_at + transcript.excluded_at
    left = [one for one in election.standing if not closed[one]]
    if not left:
        return None
    last = [one for one in transcript.committee if closed[one] == stage]
    ahead, behind = min(last, key=votes.__getitem__), max(left, key=votes.__getitem__)
    committee = tuple(sorted({*transcript.committee, behind} - {ahead}))
    return Moment(stage, "quota", ahead, behind, votes[ahead], votes[behind], committee)
