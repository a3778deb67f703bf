"""Complete truncated ballots, as the paper's appendix does. The result is a simulation."""

import hashlib

import numpy as np

from seatgauge.election import Election, Integers, Rankings, check_strict
from seatgauge.engine.compiled import kernel
from seatgauge.engine.prefixes import PrefixTree, prefix_tree

# Each completed ballot can be a type of its own, so the cost follows voters times candidates.
MAX_COMPLETED_ENTRIES = 300_000


def can_complete(election: Election, exhaustive: bool = True) -> bool:
    small = election.voters * len(election.standing) <= MAX_COMPLETED_ENTRIES
    return exhaustive and small and election.tied is None


def complete(election: Election, seed: int, election_id: str) -> Election:
    """The election with every ballot extended to a full ranking."""
    check_strict(election, "completing the ballots")
    standing = np.array(election.standing, election.rankings.dtype)
    prefixes, counts = _extend(prefix_tree(election), len(standing))
    full = prefixes[:, -1] > 0
    ballots = np.repeat(prefixes[~full], counts[~full], axis=0)
    finished = _finish_at_random(ballots, standing, f"{seed}:{election_id}")
    return Election(
        election.candidates,
        election.seats,
        np.concatenate((prefixes[full], finished)),
        np.concatenate((counts[full], np.ones(len(finished), np.int64))),
        election.title,
    )


def _finish_at_random(ballots: Rankings, standing: Rankings, seed: str) -> Rankings:
    # Raw words from the bit generator: numpy keeps these, unlike its shuffles, the same for good.
    generator = np.random.PCG64(int.from_bytes(hashlib.sha256(seed.encode()).digest()))
    keys = generator.random_raw((len(ballots), int(standing[-1]) + 1)) | np.uint64(1 << 63)
    np.put_along_axis(keys, ballots.astype(np.intp), np.arange(len(standing), dtype=np.uint64), 1)
    return standing[np.argsort(keys[:, standing], axis=1, kind="stable")]


@kernel
def _extend(tree: PrefixTree, candidates: int) -> tuple[Rankings, Integers]:
    """Push short ballots down the tree of cast ballots. Returns where they come to rest."""
    nodes = len(tree.depth)
    waiting = np.zeros(nodes, np.int64)
    prefixes, counts = np.zeros((nodes, candidates), np.uint16), np.zeros(nodes, np.int64)
    path = np.zeros(candidates, np.uint16)
    children, remainders = np.zeros(candidates, np.int64), np.zeros(candidates, np.int64)
    resting = 0
    for node in range(nodes):
        path[tree.depth[node] - 1] = tree.candidate[node]
        longer = tree.voters[node] - tree.ending[node]
        waiting[node] += tree.ending[node]
        if waiting[node] == 0:
            continue
        if 10 * longer < waiting[node]:
            for rank in range(tree.depth[node]):
                prefixes[resting, rank] = path[rank]
            counts[resting] = waiting[node]
            resting += 1
            continue
        left, branches, child = waiting[node], 0, node + 1
        while child < tree.after[node]:
            share = waiting[node] * tree.voters[child]
            waiting[child] += share // longer
            left -= share // longer
            children[branches], remainders[branches] = child, share % longer
            branches += 1
            child = tree.after[child]
        for _ in range(left):  # Largest remainder; of equal ones, the earlier-listed candidate.
            largest = 0
            for branch in range(branches):
                if remainders[branch] > remainders[largest]:
                    largest = branch
            waiting[children[largest]] += 1
            remainders[largest] = -1
    return prefixes[:resting], counts[:resting]
