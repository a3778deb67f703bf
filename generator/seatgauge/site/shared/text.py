"""Numbers and sentences as pages write them."""


def number(value: float, decimals: int = 0) -> str:
    return f"{value:,.{decimals}f}".replace("-", "−")


def signed(value: float, decimals: int = 0) -> str:
    return f"{'+' if value > 0 else ''}{number(value, decimals)}"


def fine_percent(part: float, whole: float = 1) -> str:
    """A percentage to one decimal."""
    return f"{number(100 * part / whole, 1)}%"


def sentences(*parts: str | None) -> str:
    """Those that there are, one after another."""
    return " ".join(filter(None, parts))
