"""How often a random draw of papers decided a seat, and what that did to proportionality."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.luck import SURE, Chance, Drawn, Luck, chance
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import ByElection, Election
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import alpha, counted, percent

Found = Sequence[tuple[Election, Luck]]


@dataclass(frozen=True)
class ChanceView:
    how_often: str  # empty if no count here draws papers
    cost: str
    table: Table | None


def chance_view(directory: Directory) -> ChanceView:
    chances = ByElection(Chance, directory.tables["win_chances"])
    drawn = ByElection(Drawn, directory.tables["drawn_winners"])
    found = [
        (election, Luck(election.committee, chances[key], drawn[key]))
        for key, election in directory.elections.items()
        if drawn[key]
    ]
    lucky = sorted((pair for pair in found if pair[1].mattered), key=lambda p: p[1].luckiest.share)
    if not lucky:
        return ChanceView(how_often(found) if found else "", "", None)
    return ChanceView(how_often(found), cost(lucky), _table(lucky, directory))


def how_often(found: Found) -> str:
    lucky = sum(luck.mattered for _, luck in found)
    unlikely = sum(luck.luckiest.share < 0.5 for _, luck in found)
    certain = sum(not luck.others for _, luck in found)
    sure = f"a winner’s chance was under {percent(SURE)}"
    return sentences(
        f"Luck mattered in {number(lucky)} of {counted(len(found), 'election')} "
        f"({percent(lucky / len(found))}): there {sure}."
        if lucky
        else f"In none of {counted(len(found), 'election')} did we find that {sure}.",
        f"In {number(unlikely)}, someone won who was more likely to lose." if unlikely else "",
        f"In {number(certain)}, every draw elected the same people." if certain else "",
    )


def cost(lucky: Found) -> str:
    """Each result against the likeliest other winners."""
    gaps = [election.value - luck.others[0].psc for election, luck in lucky]
    upsets = [
        gap for gap, (_, luck) in zip(gaps, lucky, strict=True) if luck.others[0].share > luck.same
    ]
    failing = sum(any(row.psc >= 1 for row in luck.drawn) for _, luck in lucky)
    return sentences(
        verdict(upsets),
        f"In {counted(len(upsets), 'election')} the draw went against the likeliest winners. "
        f"Beside those, the result is {_compared(upsets)}."
        if upsets
        else "",
        f"Wherever luck mattered, we also set the result beside the likeliest other winners. It is "
        f"{_compared(gaps)}.",
        f"The widest difference in α is {max(map(abs, gaps)):.3f}." if any(gaps) else "",
        f"Some draw’s winners fail PSC in {number(failing)}."
        if failing
        else "No draw’s winners fail PSC.",
    )


def verdict(upsets: Sequence[float]) -> str:
    """From what each draw that went against the likeliest winners added to α."""
    worse, better = sum(gap > 0 for gap in upsets), sum(gap < 0 for gap in upsets)
    if not upsets:
        return "No: the likeliest winners always won."
    if not worse:
        return "No."
    if worse <= better:
        return "Not on the whole: luck helped at least as often as it hurt."
    return "Yes." if worse > len(upsets) / 2 else "Sometimes."


def _compared(gaps: Sequence[float]) -> str:
    worse, better = sum(gap > 0 for gap in gaps), sum(gap < 0 for gap in gaps)
    same, less, more = (
        number(n) if n else "none" for n in (len(gaps) - worse - better, worse, better)
    )
    return f"exactly as proportional in {same}, less so in {less} and more so in {more}"


def _table(lucky: Found, directory: Directory) -> Table:
    rows = []
    for election, luck in lucky:
        name = directory.roster(election).by_number[luck.luckiest.candidate].name
        cells = [Cell(chance(luck.luckiest.share)), Cell(name, style="text")]
        cells += [Cell(alpha(election.value)), Cell(alpha(luck.others[0].psc))]
        rows.append(Row(election.full_label, cells, election.election_id))
    heads = ["Election", "Chance", "Luckiest winner", "The result’s α", "The others’ α"]
    caption = "Where luck mattered. “The others” are the likeliest other winners."
    return Table(caption, heads, rows, heads[2:3])
