"""Numbers and sentences as pages write them."""

import math


def number(value: float, decimals: int = 0) -> str:
    return f"{value:,.{decimals}f}".replace("-", "−")


def rounded(votes: float, decimals: int) -> float:
    """Votes are exact to five decimals, so one that is halfway goes up, however its float falls."""
    step: int = 10 ** (5 - decimals)
    whole = (round(abs(votes) * 10**5) + step // 2) // step * step
    return math.copysign(whole, votes) / 10**5 if whole else 0.0


def votes_text(votes: float, decimals: int) -> str:
    return number(rounded(votes, decimals), decimals)


def signed(value: float, decimals: int = 0) -> str:
    return f"{'+' if value > 0 else ''}{number(value, decimals)}"


def fine_percent(part: float, whole: float = 1) -> str:
    """A percentage to one decimal."""
    return f"{number(100 * part / whole, 1)}%"


def sentences(*parts: str | None) -> str:
    """Those that there are, one after another."""
    return " ".join(filter(None, parts))
