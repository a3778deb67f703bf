"""Whether the paper's effects hold where there are no parties."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.groups import Group
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted


@dataclass(frozen=True)
class Societies:
    finding: str  # one sentence, to be quoted
    context: str


def societies(
    directory: Directory, groups: Sequence[Group], home: Group | None
) -> Societies | None:
    """Of the largest collection. Any other is in the table."""
    if not groups:
        return None
    own = max(groups, key=lambda group: group.elections)
    key = own.counts.collection
    unproven = sum(e.seats > 1 and not e.proven for e in directory.elections_of(key))
    return Societies(
        finding(own, directory.collections[key].name),
        sentences(
            against_scotland(own, home) if home else "",
            "Each rule is our own count of the same ballots.",
            f"The optimum is not proven in {number(unproven)}, which may leave these counts low."
            if unproven
            else "Every optimum is proven.",
        ),
    )


def finding(own: Group, name: str) -> str:
    sntv, scottish, meek = (
        number(own.score(rule).optimal) for rule in ("sntv", "scottish_stv", "meek_stv")
    )
    failures = own.score("seq_rcv").failures
    return (
        f"In {counted(own.elections, 'multi-seat election')} of {name}, with no parties, SNTV was "
        f"optimal for PSC in {sntv}, Scottish STV in {scottish} and Meek STV in {meek}, while "
        f"sequential RCV failed PSC in {number(failures) if failures else 'none'}."
    )


def against_scotland(own: Group, home: Group) -> str:
    def shares(group: Group) -> str:
        sntv, scottish, meek = map(group.optimal, ("sntv", "scottish_stv", "meek_stv"))
        return f"{sntv}, {scottish} and {meek}"

    def sntv_leads(group: Group) -> bool:
        best_stv = max(group.score(rule).optimal for rule in ("scottish_stv", "meek_stv"))
        return group.score("sntv").optimal > best_stv

    return sentences(
        f"Those three rules’ shares are {shares(own)}, against {shares(home)} in Scotland.",
        "So SNTV’s lead over STV on this measure does not depend on parties."
        if sntv_leads(own) and sntv_leads(home)
        else "",
    )
