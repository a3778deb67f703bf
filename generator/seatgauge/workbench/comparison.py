"""What `compare` gives: a table, laid out as in the paper for a notebook, LaTeX or Markdown."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import polars as pl

from seatgauge import notebook
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.rules import RULES
from seatgauge.wording import counted
from seatgauge.workbench.latex import escaped as _latex

if TYPE_CHECKING:
    import altair

_KEY = (
    "opt. is the number of elections in which the rule’s committee is optimal, and dist. the mean "
    "number of its members to exchange to reach an optimal one."
)
_BOLD = "The best in each column is bold."


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """`table` has the columns of the bundle's `findings_optimality`."""

    table: pl.DataFrame
    _seed: int
    _credit: tuple[str, ...]

    def __repr__(self) -> str:
        return self.to_markdown()

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        rows = [self._heads(), *self._rows(str, "★ {}")]
        caption = f"{_KEY} ★ marks the best in each column."
        return notebook.table(self._title(), self._credit, caption, rows, words=(0,))

    def to_markdown(self) -> str:
        """The table, its caption, and the versions of seatgauge and of the sources."""
        rows = [self._heads(), *self._rows(_markdown, "**{}**")]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        lines = (
            " | ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
            for name, *cells in rows
        )
        return "".join(f"| {line} |\n" for line in lines) + f"\n{_markdown(self._caption())}\n"

    def to_latex(self) -> str:
        """As `to_markdown`, as a `table` that needs the package booktabs."""
        names = [_latex(name) for name in self._measures()]
        lines = [
            r"\begin{table}",
            r"\centering",
            r"\small\setlength{\tabcolsep}{4pt}",
            rf"\begin{{tabular}}{{@{{}}l{'rr' * len(names)}@{{}}}}",
            r"\toprule",
            "".join(rf" & \multicolumn{{2}}{{c}}{{{name}}}" for name in names) + r" \\",
            "".join(rf"\cmidrule(lr){{{2 * n}-{2 * n + 1}}}" for n in range(1, len(names) + 1)),
            "Rule" + " & opt. & dist." * len(names) + r" \\",
            r"\midrule",
            *(" & ".join(row) + r" \\" for row in self._rows(_latex, r"\textbf{{{}}}")),
            r"\bottomrule",
            r"\end{tabular}",
            rf"\caption{{{_latex(self._caption())}}}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"

    def chart(self) -> "altair.TopLevelMixin":
        """The share of elections in which each rule is optimal, by measure, with its credit."""
        from seatgauge.workbench.chart import optimal_shares  # It brings in Altair.

        rows = [
            row
            | {"measure": MEASURES[row["measure"]].name, "rule": _name(row["rule"])}
            | {"own": row["rule"] not in RULES}
            for row in self.table.to_dicts()
        ]
        return optimal_shares(rows, self._title(), self._credit)

    def _title(self) -> str:
        elections, ballots = self.table.select("elections", "ballots").row(0)
        simulated = f"completed ballots (a simulation, seed {self._seed})"
        kind = "ballots as cast" if ballots == "cast" else simulated
        return f"Rules against the optimum in {counted(elections, 'election')}, {kind}"

    def _caption(self) -> str:
        return " ".join((f"{self._title()}:", _KEY, _BOLD, *self._credit))

    def _measures(self) -> list[str]:
        return [MEASURES[key].name for key in self.table["measure"].unique(maintain_order=True)]

    def _heads(self) -> list[str]:
        pairs = (f"{name} {part}" for name in self._measures() for part in ("opt.", "dist."))
        return ["Rule", *pairs]

    def _rows(self, escaped: Callable[[str], str], best: str) -> list[list[str]]:
        """`best` is a format for the best figure in a column."""
        optimal, distance = pl.col("optimal"), pl.col("mean_distance")
        marked = self.table.select(
            "rule",
            optimal,
            distance,
            most=optimal == optimal.max().over("measure"),
            least=distance == distance.min().over("measure"),
        )
        rows: dict[str, list[str]] = {}
        for rule, count, mean, most, least in marked.iter_rows():
            cells = (f"{count:,}", most), (f"{mean:.2f}", least)
            row = rows.setdefault(rule, [escaped(_name(rule))])
            row += [best.format(text) if wins else text for text, wins in cells]
        return list(rows.values())


def _name(rule: str) -> str:
    return RULES[rule].name if rule in RULES else " ".join(rule.split())


def _markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|$~]", r"\\\g<0>", text).replace("&", "&amp;").replace("<", "&lt;")
