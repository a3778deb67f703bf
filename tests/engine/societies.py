import random

from tests.helpers import election


def society(seed, candidates, seats, voters, longest=None):
    """No parties: every order is as likely. Ballots are complete, or of any length to `longest`."""
    chance = random.Random(seed)
    lengths = (
        min(chance.randint(1, longest), candidates) if longest else candidates
        for _ in range(voters)
    )
    return election(
        candidates, seats, *((1, chance.sample(range(1, candidates + 1), n)) for n in lengths)
    )
