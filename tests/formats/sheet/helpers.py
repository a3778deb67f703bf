from seatgauge.formats import read_bytes
from seatgauge.formats.base import ReadOptions


def read(text, **options):
    """`text` is a file's bytes, or its lines with ' / ' between them."""
    data = text if isinstance(text, bytes) else (text.replace(" / ", "\n") + "\n").encode()
    return read_bytes(data, "x.csv", ReadOptions(**{"seats": 1, **options}))


def firsts(election):
    pairs = zip(election.candidates, election.first_preferences, strict=True)
    return {candidate.name: votes for candidate, votes in pairs}


def notes(election):
    return " ".join(election.notes)
