"""One election's report as plain text, for `seatgauge analyse`."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from seatgauge import wording
from seatgauge.election import Election, candidate_rows, facts, lost_to_ties
from seatgauge.engine.compiled import uncompiled_if_quicker
from seatgauge.engine.counts import COUNTS, SCOTTISH, counting_seconds, winners_by_rules
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.rules import RULES
from seatgauge.reports.count import Count, Stage
from seatgauge.reports.report import Report
from seatgauge.reports.scores import Score, named, value_rows, winners

_WIDTH = 100
_GUARANTEES = 10
_COMMITTEES = 3
_VALUES = "<" + ">" * len(MEASURES)  # the alignment of their table
_OWN = "Its own rules"
_GROUNDS = {
    "remaining": ", as no others are left",
    "last_two": ", as the higher of the last two",
    "uncatchable": ", as nobody can catch up",
    "active_vote": ", as too few votes are in play for enough others to match that",
    "hopeless": ", who cannot catch up",
    "too_few_ballots": ", who is on too few ballots to win",
}
_Own = tuple[Count, Score] | None  # the count by the election's own rules, and its winners' score


def answer(
    report: Report, chosen: Score | None, own: _Own = None, *, rules_known: bool = True
) -> str:
    """The winners and their values, for which the report need have no optima yet."""
    election, scores = report.election, _scores(report, chosen, own)
    stands_in = not rules_known and election.tied is None
    sections = {
        **({"The counting rules were not given": _agreement(election)} if stands_in else {}),
        election.title or "Election": [
            *facts(election),
            "",
            *_columns(candidate_rows(election), "><<>"),
        ],
        **(_count(election, own[0]) if own else {}),
        **_cut_short(election),
        "Winners by rule": _hanging([[name, winners(election, s)] for name, s in scores.items()]),
        "Alpha values: lower is more proportional, and below 1 the axiom holds": _columns(
            value_rows(scores, ())[:-1], _VALUES
        ),
    }
    return _sections(sections)


def the_rest(report: Report, chosen: Score | None, own: _Own = None) -> str:
    """It begins with the optima, as the last row of the answer's table or as a table below it."""
    scores = _scores(report, chosen, own)
    rows = value_rows(scores, report.optimum.values())
    optima = list(_columns(rows, _VALUES))[-1:]
    if not all(optimum.proven for optimum in report.optimum.values()):
        table = _columns([rows[0], *rows[1 + len(scores) :]], _VALUES)
        optima = ["", *table, "A higher --effort searches for longer."]
    explained = "Your committee" if chosen else _OWN if own else RULES["scottish_stv"].name
    reasons = [[MEASURES[key].name, text] for key, text in scores[explained].reasons.items()]
    sections = {
        f"What sets the values of: {explained}": _hanging(reasons),
        "The most proportional committees": _hanging(list(_optima(report))),
        "The top of the threshold table (D'Hondt)": _thresholds(report),
    }
    return f"{_indented(optima)}\n\n{_sections(sections)}"


def _scores(report: Report, chosen: Score | None, own: _Own) -> dict[str, Score]:
    scores = {_OWN: own[1]} if own else {}
    scores |= {RULES[key].name: scored for key, scored in report.rules.items()}
    return scores | ({"Your committee": chosen} if chosen else {})


def _sections(sections: Mapping[str, Iterable[str]]) -> str:
    return "\n\n".join(f"{title}\n{_indented(lines)}" for title, lines in sections.items())


def _indented(lines: Iterable[str]) -> str:
    return "\n".join(f"  {line}".rstrip() for line in lines)


def _agreement(election: Election) -> Iterator[str]:
    with uncompiled_if_quicker(counting_seconds(election, SCOTTISH, len(COUNTS))):
        found = winners_by_rules(election)
    camps = wording.dependence(found)
    said = f"No winners below are official: Scottish STV only stands in. {wording.agreement(found)}"
    advice = "" if camps else f" Name yours with --rules: {wording.listed(list(COUNTS), 'or')}."
    yield from textwrap.wrap(said + advice, _WIDTH - 2, break_on_hyphens=False)
    for committee, keys in camps.items():
        options = wording.listed([f"--rules {key}" for key in keys], "or")
        yield f"{named(election, committee)} win{'s' * (not committee[1:])} by {options}"


def _cut_short(election: Election) -> dict[str, list[str]]:
    """The option is not to be broken across lines."""
    said = lost_to_ties(election).removesuffix(wording.KEEP_TIES)
    lines = [*textwrap.wrap(said, _WIDTH - 2), f"  {wording.KEEP_TIES}"]
    return {"Equal rankings were not kept": lines} if said else {}


def _count(election: Election, count: Count) -> dict[str, list[str]]:
    def told(stage: Stage, before: Stage) -> str:
        parts = [stage.action.replace("_", " ").capitalize()]
        parts[0] += f" of {named(election, stage.sources)}" if stage.sources else ""
        if stage.keep and stage.action == "surplus":
            parts.append(f"keeping {', '.join(f'{stage.keep[one]:g}' for one in stage.sources)}")
        if stage.quota != before.quota:
            parts.append(f"quota {stage.quota:,}")
        parts += [
            f"{status} {named(election, (one,))}, with {stage.votes[one]:,.13g}"
            + _GROUNDS.get(ground, "")
            for status, decided in (("excluded", stage.excluded), ("elected", stage.elected))
            for one, ground in decided.items()
            if one not in stage.sources
        ]
        ties = (
            wording.tie([named(election, (each,)) for each in stage.tied[one]], how)
            for one, how in stage.ties.items()
        )
        return " ".join(["; ".join(parts) + ".", *ties])

    pairs = zip(count.stages, (count.stages[0], *count.stages), strict=False)
    rows = [[f"Stage {number}", told(*pair)] for number, pair in enumerate(pairs, 1)]
    rows.insert(0, ["Quota", f"{count.quota:,}"])
    if count.draws:
        unsure = {one: share for one, share in count.chances.items() if 0 < share < 1}
        shares = [f"{named(election, (one,))} {wording.percent(unsure[one])}" for one in unsure]
        luck = f"Chances that vary: {'; '.join(shares)}." if shares else "All elect these winners."
        rows.append(["Luck", f"This is one of {count.draws:,} random draws. {luck}"])
    return {f"The count, by {COUNTS[count.rules].name}": list(_hanging(rows))}


def _optima(report: Report) -> Iterator[list[str]]:
    for key, optimum in report.optimum.items():
        shown = [named(report.election, c) for c in optimum.committees[:_COMMITTEES]]
        if more := len(optimum.committees) - len(shown):
            shown.append(f"{more:,} more")
        caveat = "" if optimum.all_listed else "; perhaps others"
        caveat = caveat if optimum.proven else " [best found within the work limit]"
        yield [MEASURES[key].name, "; or ".join(shown) + caveat]


def _thresholds(report: Report) -> Iterator[str]:
    table = report.to_dict()["thresholds"]["dhondt"]["guarantees"]
    table = [row for row in table if row["status"] != "not_reached"]
    rows = [["Alpha", "Voters", "Seats", "Guarantee", "Solid coalition"]]
    for position, row in enumerate(table, 1):
        if position < _GUARANTEES or position == len(table):
            numbers = wording.alpha(row["threshold"]), f"{row['voters']:,}", str(row["seats"])
            status = "cannot be met" if row["status"] == "unmet" else row["status"]
            rows.append([*numbers, status, named(report.election, row["candidates"])])
        elif position == _GUARANTEES:
            rows.append(["", "", "", f"{len(table) - position:,} more granted", ""])
    return _columns(rows, ">>><<")


def _columns(rows: Sequence[Sequence[str]], alignment: str) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, alignment, widths, strict=True)
        yield "  ".join(f"{cell:{side}{width}}" for cell, side, width in cells if width)


def _hanging(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    indent = max(len(label) for label, _ in rows) + 2
    for label, text in rows:
        first, rest = label.ljust(indent), " " * indent
        yield from textwrap.wrap(
            text, _WIDTH - 2, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
