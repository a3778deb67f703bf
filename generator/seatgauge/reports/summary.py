"""What every report says of the election itself. It needs no count."""

from collections.abc import Iterator

from seatgauge import wording
from seatgauge.election import Election


def facts(election: Election) -> Iterator[str]:
    sizes = (
        (election.voters, "ballot"),
        (len(election.standing), "candidate"),
        (election.seats, "seat"),
    )
    yield ", ".join(wording.counted(*size) for size in sizes)
    for kind, count in vars(election.irregularities).items():
        if count:
            yield f"{wording.counted(count, 'ballot')} {wording.IRREGULAR[kind]}."
    yield from election.notes


def candidate_rows(election: Election) -> list[list[str]]:
    """The headings, and then a row for each candidate."""
    rows = [
        [str(number), c.name, c.party, "withdrawn" if c.withdrawn else f"{votes:,}"]
        for number, (c, votes) in enumerate(
            zip(election.candidates, election.first_preferences, strict=True), 1
        )
    ]
    party = "Party" if any(c.party for c in election.candidates) else ""
    return [["No.", "Candidate", party, "First preferences"], *rows]
