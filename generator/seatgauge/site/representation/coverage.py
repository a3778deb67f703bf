"""What a year's figures cover, and whether they can be set against another year's."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.bundle.added import is_added
from seatgauge.site.representation.records import PartyResult, Representation
from seatgauge.site.shared.records import Election
from seatgauge.wording import counted, listed

_MOST_MISSING = 1 / 3  # of the wards; past it, a change says more about the gaps than the voters
_NAMED = 3
_UNEQUAL = 3  # times as many ballots to a seat


@dataclass(frozen=True)
class Poll:
    """One year's regular elections."""

    figures: Representation
    parties: Sequence[PartyResult]
    elections: Sequence[Election]

    @property
    def has_parties(self) -> bool:
        return any(not party.independent for party in self.parties)

    @property
    def councils(self) -> list[str]:
        return sorted({election.council for election in self.elections if election.council})

    @property
    def unfinished(self) -> bool:
        """Whether its results are still coming in."""
        return is_added(self.elections[0].collection, self.figures.year) and not self.figures.whole

    @property
    def mostly_whole(self) -> bool:
        missing, wards = self.figures.wards_missing, self.figures.wards
        return missing is not None and missing <= _MOST_MISSING * (missing + wards)


def covered(poll: Poll) -> str:
    """'350 of 355 wards', where a source lists the wards."""
    wards, missing = poll.figures.wards, poll.figures.wards_missing
    if missing is None:
        return counted(wards, "election")
    if poll.unfinished:
        return f"{wards + (poll.figures.wards_uncontested or 0)} of {wards + missing} wards so far"
    return f"{wards} of {wards + missing} wards" if missing else f"all {counted(wards, 'ward')}"


def coverage(poll: Poll) -> str:
    figures = poll.figures
    if figures.wards_missing is None:
        if figures.wards > _NAMED:
            return (
                f"These figures cover the {covered(poll)} that this site has for {figures.year}, "
                "which may not be all that were held."
            )
        names = listed([election.ward_name for election in poll.elections])
        return f"These figures cover {counted(figures.seats, 'seat')}, in {names}."
    if not figures.wards_missing:
        return f"These figures cover {covered(poll)}."
    uncontested = figures.wards_uncontested or 0
    others = figures.wards_missing - uncontested
    causes = [
        f"{uncontested} {'was' if uncontested == 1 else 'were'} uncontested" * bool(uncontested),
        f"this site has no ballots for {others}{' more' * bool(uncontested)}" * bool(others),
    ]
    left_out = "Seats won there are left out, so the totals differ from the official ones."
    if figures.whole:
        left_out = "Seats won there count only in the total of councillors elected."
    return f"These figures cover {covered(poll)}: {', and '.join(filter(None, causes))}. {left_out}"


def unequal_seats(poll: Poll) -> str:
    """Over many councils, a party's seats depend on where it is strong."""
    if len(poll.councils) < 2:
        return ""
    sizes = [round(election.voters / election.seats) for election in poll.elections]
    if max(sizes) < _UNEQUAL * min(sizes):
        return ""
    return (
        f"A seat stands for anything from {min(sizes):,} to {max(sizes):,} ballots, so those who "
        "do well in small places win more seats for their votes, however proportional each count."
    )


def same_wards(poll: Poll, earlier: Poll) -> bool:
    then = {election.election_id for election in earlier.elections}
    return {election.previous_election_id for election in poll.elections} == then


def seats_comparable(poll: Poll, earlier: Poll) -> bool:
    """A seat that went uncontested, and so uncounted, would look like a seat lost."""
    whole = poll.figures.wards_missing == earlier.figures.wards_missing == 0
    return whole or same_wards(poll, earlier)


def comparable(poll: Poll, earlier: Poll) -> bool:
    """The same wards, or most of the wards of the same councils."""
    if poll.unfinished or earlier.unfinished:
        return False
    if same_wards(poll, earlier):
        return True
    same_councils = poll.figures.previous_year == earlier.figures.year
    return same_councils and poll.mostly_whole and earlier.mostly_whole


def caution(poll: Poll, earlier: Poll) -> str:
    """What a reader should know before setting the two years side by side."""
    year = earlier.figures.year
    if not comparable(poll, earlier):
        if len(earlier.councils) == 1 < len(poll.councils):
            return f"We do not compare with {year}, for which we have only {earlier.councils[0]}."
        return f"We do not compare with {year}, since our figures for it cover different places."
    if poll.has_parties and not earlier.has_parties:
        return f"The source names no party in {year}, so parties cannot be compared."
    if not seats_comparable(poll, earlier):
        return (
            f"The figures for {year} cover {covered(earlier)}, so some of a change may come from "
            "which wards are counted, and we give no change in the number of seats."
        )
    if poll.figures.seats != earlier.figures.seats:
        return f"There were {poll.figures.seats} seats, against {earlier.figures.seats} in {year}."
    return ""
