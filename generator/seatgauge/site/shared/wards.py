"""A table of elections: who won, how proportional that was, and how close."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.margins import ballots_enough
from seatgauge.site.shared.parts import Cell, ElectionLink
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.roster import People
from seatgauge.wording import counted, percent

GAP, ENOUGH, ABOVE_THE_LINE = "Gap", "Enough to change it", "Above the line"
VOIDED = "voided by a court"


@dataclass(frozen=True)
class WardRow:
    number: int | None
    link: ElectionLink
    remark: str
    winners: People
    ours: bool  # our count's winners, in a collection that has declared ones too
    cells: Sequence[Cell]


@dataclass(frozen=True)
class WardTable:
    caption: str
    heads: Sequence[str]
    rows: Sequence[WardRow]


@dataclass(frozen=True)
class Key:
    """Which of the columns need explaining."""

    rule_count: int
    closeness: bool
    above_the_line: bool


def key_for(elections: Sequence[Election], directory: Directory) -> Key:
    return Key(
        rule_count=len(directory.context.counted_names),
        closeness=any(ballots_enough(election, directory) for election in elections),
        above_the_line=any(election.above_the_line_ballots for election in elections),
    )


def ward_table(
    caption: str, elections: Sequence[Election], directory: Directory, *, one_year: bool = False
) -> WardTable:
    """Within `one_year`, a ward goes by its number and name alone."""
    key = key_for(elections, directory)
    shown = {GAP: True, ENOUGH: key.closeness, ABOVE_THE_LINE: key.above_the_line, "Rules": True}
    heads = [head for head, wanted in shown.items() if wanted]
    collection = directory.collections[elections[0].collection]
    mixed = not collection.official_rule and any(
        own.official for own in directory.elections_of(collection.collection)
    )
    rows = [
        WardRow(
            number=election.ward_number if one_year and election.ward_code else None,
            link=ElectionLink(
                election.election_id, election.ward_name if one_year else election.label
            ),
            remark=VOIDED * bool(election.voided),
            winners=directory.roster(election).of(election.committee),
            ours=mixed and not election.official,
            cells=[cells[head] for head in heads],
        )
        for election in elections
        for cells in [standing_cells(election, ballots_enough(election, directory))]
    ]
    return WardTable(caption, ["Election", "Winners", *heads], rows)


def standing_cells(election: Election, enough: int | None) -> dict[str, Cell]:
    above = election.above_the_line_ballots
    return {
        GAP: Cell(gap_text(election)),
        ENOUGH: Cell(counted(enough, "ballot") if enough else ""),
        ABOVE_THE_LINE: Cell("not known" if above is None else percent(above / election.voters)),
        "Rules": Cell("disagree" if election.rules_disagree else "agree", style="text"),
    }


def gap_text(election: Election) -> str:
    """Where the optimum is not proven, the gap can only be wider than the one found."""
    if election.gap is None:
        return "one seat"
    if not election.gap:
        return "none" if election.proven else "none found"
    size = f"{election.gap:.3f}"
    if election.proven:
        return "under 0.001" if size == "0.000" else size
    return "above 0" if size == "0.000" else f"{size} or more"


def whose_winners(
    elections: Sequence[Election], collection: Collection, *, marked: bool = True
) -> str:
    """Nothing, where the place counts as we do. With `marked`, a table shows which are ours."""
    declared = sum(election.official for election in elections)
    if collection.official_rule:
        return ""
    if declared == len(elections):
        return "The winners shown are those who were declared elected."
    ours = "from our own count, and may not be those who took office"
    if declared and not marked:
        return f"We have the declared winners of {declared:,}. The other winners are {ours}."
    if declared:
        return f"Winners marked “our count” are {ours}. The others were declared elected."
    return f"The winners shown are {ours}."
