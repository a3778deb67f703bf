"""New South Wales in a few sentences, and its main figures."""

from collections.abc import Callable, Mapping

from seatgauge.site.findings.groups import RESULT, Group
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.parts import Cell, Row, Table, grid
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import counted, listed, spelt

_FIGURES: dict[str, Callable[[Group], int]] = {
    "PSC rules out some committee": lambda group: group.counts.psc_rules_out,
    "Result optimal": lambda group: group.score(RESULT).optimal,
    "SNTV optimal": lambda group: group.score("sntv").optimal,
    "Result fails": lambda group: group.score(RESULT).failures,
    "SNTV fails": lambda group: group.score("sntv").failures,
}


def declared(whole: Group, measures: Mapping[str, str]) -> str:
    failures = {name: whole.score(RESULT, key).failures for key, name in measures.items()}
    failed = [f"{name} in {number(count)}" for name, count in failures.items() if count]
    elections = counted(whole.elections, "election")
    if failed:
        return f"Of {elections}, the declared winners fail {listed(failed)}."
    tests = spelt(len(measures), "test")
    return f"In {elections}, the declared winners never fail any of our {tests} of proportionality."


def sntv_failures(sizes: Mapping[str, Group], without_line: Group | None) -> str:
    """Whether they come only with a line is said only if there are elections without one."""
    counts = [
        f"{number(group.score('sntv').failures)} of {counted(group.elections, 'election')} with "
        f"{group.seat_range} seats"
        for group in reversed(list(sizes.values()))
    ]
    if not any(group.score("sntv").failures for group in sizes.values()):
        return "Electing the leaders on first preferences (SNTV) never fails PSC here."
    plain = without_line.score("sntv").failures if without_line else 0
    return sentences(
        "Electing the leaders on first preferences (SNTV), which did well in the paper, would "
        f"fail the textbook test, PSC, in {', and in '.join(counts)}.",
        f"In the {counted(without_line.elections, 'election')} with no voting above the line, "
        f"it {f'fails in {number(plain)}' if plain else 'never does'}."
        if without_line
        else "",
    )


def other_count(whole: Group) -> str:
    differ = whole.elections - whole.score(STUDY_RULE).same_winners
    return (
        f"Our Scottish count of the same ballots elects someone else in {number(differ)} of "
        f"{counted(whole.elections, 'election')}."
    )


def undecided(whole: Group) -> str:
    count = sum(score.undecided for score in whole.scores.values())
    if not count:
        return ""
    measures = {score.measure for score in whole.scores.values() if score.undecided}
    return (
        f"A work limit left {counted(count, 'comparison')} of a rule with the optimum unsettled"
        f"{'' if 'psc' in measures else ', none of them by PSC'}. Only what is proven is counted."
    )


def _cell(figure: str, group: Group) -> Cell:
    count = _FIGURES[figure](group)
    return Cell(number(count), group.share(count)) if count else Cell("none")


def side_by_side(groups: Mapping[str, Group]) -> Table:
    """A column for each of a few groups."""
    names = {name: name for name in groups}
    figures = {figure: figure for figure in _FIGURES}
    table = grid("Elections, by PSC", "Figure", figures, names, lambda f, g: _cell(f, groups[g]))
    totals = Row("Elections", [Cell(number(group.elections)) for group in groups.values()])
    return Table(table.caption, table.heads, [totals, *table.rows])


def one_below_another(caption: str, corner: str, groups: Mapping[str, Group]) -> Table:
    """A row for each of many groups, failures first. A column of zeros is left out."""
    shown = [f for f, count in reversed(_FIGURES.items()) if any(map(count, groups.values()))]
    rows = [
        Row(name, [Cell(number(group.elections)), *(_cell(figure, group) for figure in shown)])
        for name, group in groups.items()
    ]
    return Table(caption, [corner, "Elections", *shown], rows)
