"""Why SNTV scores as it does by PSC. It stands wherever STV's score does."""

from dataclasses import dataclass

from seatgauge.site.findings.groups import NSW, Group, covered, group, scotland
from seatgauge.site.findings.interval import interval
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted


@dataclass(frozen=True)
class Sntv:
    interval: str
    why: str
    elsewhere: str  # what becomes of that in the large councils of New South Wales


def sntv(directory: Directory) -> Sntv:
    own, large = covered(directory), group(directory, NSW, "large")
    lined = group(directory, NSW, "large", "any")
    beyond = elsewhere(own, large, lined) if own and large and lined and scotland(directory) else ""
    return Sntv(interval(directory), why(own) if own else "", beyond)


def why(own: Group) -> str:
    """Nothing, unless the runner-up accounts for most of SNTV's successes."""
    decides, best = own.counts.runner_up_decides, own.score("sntv").optimal
    if best < 2 or 2 * decides <= best:
        return ""
    stv, crude = (own.score(rule, "ejr_plus").optimal for rule in (STUDY_RULE, "sntv"))
    return sentences(
        "So crude a rule can score well because the measure looks only at the worst-served group "
        f"of voters. In {number(decides)} of the {counted(best, 'election')} where SNTV is best "
        "possible, that group is simply those who put its strongest loser first. Any other winners "
        "would leave out someone with at least as many first preferences, so none can do better.",
        "That alone does not make SNTV the fairer rule. By EJR+, which gives later preferences "
        f"more say, STV is best possible in {own.share(stv)} and SNTV in {own.share(crude)}."
        if stv > crude
        else "",
    )


def elsewhere(own: Group, large: Group, lined: Group) -> str:
    """`lined` are those of the large elections that have voting above the line."""
    decides, failures = lined.counts.runner_up_decides, large.score("sntv").failures
    if not (why(own) and lined.score("sntv").failures) or 2 * decides > lined.elections:
        return ""
    return (
        f"SNTV’s good showing stops in the large councils of New South Wales, where it fails PSC "
        f"outright in {number(failures)} of {counted(large.elections, 'election')} with "
        f"{large.seat_range} seats. Where their voters back whole lists of candidates, the "
        f"worst-served group is the strongest loser’s in only {number(decides)} of "
        f"{number(lined.elections)}."
    )
