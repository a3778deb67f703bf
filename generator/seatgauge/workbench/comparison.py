"""What `compare` gives: a table, laid out as in the paper for a notebook, LaTeX or Markdown."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import polars as pl

from seatgauge import notebook
from seatgauge.bundle.citation import credit, credit_line
from seatgauge.engine.rules import RULES
from seatgauge.workbench.latex import escaped as _latex

if TYPE_CHECKING:
    import altair

_KEY = (
    "opt. is the number of elections in which the rule’s committee is optimal, and dist. the mean "
    "number of its members to exchange to reach an optimal one."
)
_KNOWN = (
    "Where a distance is not known in every election, the number in brackets says in how many it "
    "is. Those include all in which it is 0, so that mean is too low, and none is marked best."
)
_BOLD = "The best in each column is bold."


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """`rows` has a row for each election, rule and measure, and `table` sums them up.

    `table` has the columns of the bundle's `findings_optimality`; `low` and `high`, the 95%
    interval of the share that is optimal; and `distances`, the number that `mean_distance` is over.
    """

    table: pl.DataFrame
    rows: pl.DataFrame
    _title: str
    _labels: Mapping[str, str]  # by measure
    _notes: tuple[str, ...]
    _sources: tuple[str, ...]

    def __repr__(self) -> str:
        return self.to_markdown()

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        rows = [self._heads(), *self._rows(str, "★ {}")]
        caption = self._key("★ marks the best in each column.")
        return notebook.table(self._title, credit(self._sources), caption, rows, words=(0,))

    def to_markdown(self) -> str:
        """The table, its caption, and the versions of seatgauge and of the sources."""
        rows = [list(map(_markdown, self._heads())), *self._rows(_markdown, "**{}**")]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        lines = (
            " | ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
            for name, *cells in rows
        )
        caption = _markdown(self._caption(*credit(self._sources)))
        return "".join(f"| {line} |\n" for line in lines) + f"\n{caption}\n"

    def to_latex(self) -> str:
        """As `to_markdown`, as a `table` for the package booktabs. A comment has the commits."""
        names = [_latex(name) for name in self._measures()]
        lines = [
            r"\begin{table}",
            *(f"% {_comment(line)}" for line in credit(self._sources)),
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
            rf"\caption{{{_latex(self._caption(credit_line(self._sources)))}}}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"

    def chart(self) -> "altair.TopLevelMixin":
        """The share of elections in which each rule is optimal, by measure, with its interval."""
        from seatgauge.workbench.chart import optimal_shares  # It brings in Altair.

        rows = [
            row
            | {"measure": self._labels[row["measure"]], "rule": _name(row["rule"])}
            | {"own": row["rule"] not in RULES}
            for row in self.table.to_dicts()
        ]
        return optimal_shares(rows, self._title, self._notes, credit_line(self._sources))

    def _key(self, best: str) -> str:
        partly = (self.table["distances"] < self.table["elections"]).any()
        return " ".join((_KEY, best, *[_KNOWN] * partly, *self._notes))

    def _caption(self, *credits: str) -> str:
        return " ".join((f"{self._title}:", self._key(_BOLD), *credits))

    def _measures(self) -> list[str]:
        return [self._labels[key] for key in self.table["measure"].unique(maintain_order=True)]

    def _heads(self) -> list[str]:
        pairs = (f"{name} {part}" for name in self._measures() for part in ("opt.", "dist."))
        return ["Rule", *pairs]

    def _rows(self, escaped: Callable[[str], str], best: str) -> list[list[str]]:
        """`best` is a format for the best figure in a column."""
        optimal, distance = pl.col("optimal"), pl.col("mean_distance")
        whole = pl.col("distances") == pl.col("elections")
        marked = self.table.select(
            "rule",
            optimal,
            distance,
            known=pl.when(~whole).then("distances"),
            most=optimal == optimal.max().over("measure"),
            least=((distance == distance.min()) & whole.all()).over("measure"),
        )
        rows: dict[str, list[str]] = {}
        for rule, count, mean, known, most, least in marked.iter_rows():
            cells = (f"{count:,}", most), (_distance(mean, known), least)
            row = rows.setdefault(rule, [escaped(_name(rule))])
            row += [best.format(text) if wins else text for text, wins in cells]
        return list(rows.values())


def _distance(mean: float | None, known: int | None) -> str:
    """`known` is None if every distance is."""
    text = "?" if mean is None else f"{mean:.2f}"
    return text if known is None else f"{text} ({known:,})"


def _comment(text: str) -> str:
    return "".join(mark if mark.isascii() else _latex(mark) for mark in text)


def _name(rule: str) -> str:
    return RULES[rule].name if rule in RULES else " ".join(rule.split())


def _markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|$~]", r"\\\g<0>", text).replace("&", "&amp;").replace("<", "&lt;")
