"""A party that had the votes for more seats than it had candidates."""

from seatgauge.site.election.records import Shares
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import in_words, spelt


def too_few(shares: Shares, quota: int) -> str:
    """The cases of `findings_too_few`."""
    said = [
        f"{party} stood {spelt(row.candidates, 'candidate')}, but its "
        f"{number(row.first_preferences)} first preferences made {in_words(quotas)} whole quotas "
        f"of {number(quota)}."
        for party, row in shares.named.items()
        if (quotas := row.first_preferences // quota) > row.candidates
    ]
    caveat = "A running mate might have won too, if those voters had ranked them next."
    return sentences(*said, caveat) if said else ""
