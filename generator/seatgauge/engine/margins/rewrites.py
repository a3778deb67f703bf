"""Trial and error for small elections, where ties and heavy ballot types mislead a descent."""

from collections.abc import Iterator
from itertools import permutations

from seatgauge.election import Election
from seatgauge.engine.margins import kernels as k
from seatgauge.engine.margins.counter import Counter, Edit, Ranking

_STEPS, _MOST_TYPES, _FEW_VOTERS = 600_000, 100, 200
_Paper = tuple[int, Ranking, int]  # node, ranking and voters


def simple_rewrite(election: Election, counter: Counter, allowed: int) -> Edit:
    """At most `allowed` of one candidate's first preferences that, given to another, upset."""
    if len(election.weights) > _MOST_TYPES:
        return {}
    counter.info[k.WORK] = _STEPS
    nodes = counter.tree[: counter.nodes, k.OWN].nonzero()[0].tolist()
    piles: dict[int, list[_Paper]] = {one: [] for one in election.standing}
    for node, (ranking, voters) in zip(nodes, election.ballots, strict=True):
        piles[ranking[0]].append((node, ranking, voters))
    best: Edit = {}
    failed, voters = 0, 1 if election.voters <= _FEW_VOTERS else allowed
    while failed < allowed and counter.work > 0:  # Count up from 1, or halve down from `allowed`.
        for edit in _rewrites(piles, voters):
            if counter.upsets(edit):
                best, allowed = edit, sum(edit.values()) - 1
                break
            if counter.work <= 0:
                return best
        else:
            failed = voters
        voters = failed + 1 if election.voters <= _FEW_VOTERS else (failed + allowed + 1) // 2
    return best


def _rewrites(piles: dict[int, list[_Paper]], voters: int) -> Iterator[Edit]:
    """Every pair, with the ballots taken in each of six orders and marked in each of three ways."""
    taken = {giver: _takings(pile, voters) for giver, pile in piles.items() if pile}
    for giver, taker in permutations(piles, 2):
        edits: list[Edit] = []
        for papers in taken.get(giver, ()):
            for kept in (slice(0), slice(1, None), slice(None)):  # What follows the new name.
                edit = {
                    (node, (taker, *(one for one in ranking[kept] if one != taker))): number
                    for node, ranking, number in papers
                }
                if edit not in edits:
                    edits.append(edit)
        yield from edits


def _takings(pile: list[_Paper], voters: int) -> list[list[_Paper]]:
    takings = []
    by_voters, by_length = sorted(pile, key=lambda p: p[2]), sorted(pile, key=lambda p: len(p[1]))
    for order in (by_voters[::-1], by_voters, pile, pile[::-1], by_length, by_length[::-1]):
        wanted, papers = voters, []
        for node, ranking, cast in order:
            if wanted > 0:
                papers.append((node, ranking, min(cast, wanted)))
                wanted -= cast
        if papers not in takings:
            takings.append(papers)
    return takings
