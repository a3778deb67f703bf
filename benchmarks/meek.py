"""Meek's count, with its transcript, against pref_voting's."""

import random
import signal
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.common import Result, collection, seconds
from seatgauge import Election, from_rankings
from seatgauge.engine.counts import COUNTS

_PATIENCE = 60  # seconds; pref_voting iterates to a tolerance that a large count may never reach


def seeded(candidates: int = 60, seats: int = 12, ballots: int = 20_000) -> Election:
    """No two ballots are alike. Some candidates are far more popular than others."""
    chance, rankings = random.Random(0), set()
    appeal = {f"C{n + 1}": chance.expovariate(1) for n in range(candidates)}
    while len(rankings) < ballots:
        order = sorted(appeal, key=lambda name: chance.expovariate(appeal[name]))
        rankings.add(tuple(order[: chance.randint(1, candidates)]))
    return from_rankings(sorted(rankings), seats, candidates=list(appeal))


def profile_of(election: Election) -> object:
    from pref_voting.profiles_with_ties import ProfileWithTies

    ranks = [{c: r for r, c in enumerate(row, 1) if c} for row in election.rankings.tolist()]
    return ProfileWithTies(ranks, election.weights.tolist(), list(election.standing))


def _within_patience(work: Callable[[], object]) -> float:
    def give_up(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(_PATIENCE)
    try:
        return seconds(work)
    except TimeoutError:
        return _PATIENCE
    finally:
        signal.alarm(0)


def meek() -> Iterator[Result]:
    from pref_voting.proportional_methods import stv_meek

    entries = collection("stack-exchange").entries
    [real] = [e.election for e in entries if e.year == 2019 and "Overflow" in e.ward_name]
    for name, election in ("Stack Overflow 2019", real), ("60 for 12", seeded()):
        ours = seconds(partial(COUNTS["meek"].count, election), 5)
        theirs = _within_patience(partial(stv_meek, profile_of(election), num_seats=election.seats))
        detail = f"{1000 * ours:.1f} ms against {1000 * theirs:,.0f} ms"
        detail += ", when it was stopped" * (theirs == _PATIENCE)
        yield Result(f"Meek, {name}, times faster", theirs / ours, 30, detail)
