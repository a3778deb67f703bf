"""An election and a report as HTML tables, which is how a notebook shows them."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import jinja2

from seatgauge.election import Election
from seatgauge.reports.summary import candidate_rows, facts

if TYPE_CHECKING:
    from seatgauge.api import Report


def election_html(election: Election) -> str:
    return _render(election, "Candidates", candidate_rows(election), words=(1, 2))


def report_html(report: "Report") -> str:
    from seatgauge.engine.rules import RULES
    from seatgauge.reports import text

    scores = {RULES[key].name: scored for key, scored in report.rules.items()}
    winners = {"": "Winners"} | {name: text.winners(report, s) for name, s in scores.items()}
    rows = [[name, winners.get(name, ""), *rest] for name, *rest in text.value_rows(report, scores)]
    rows[0][0] = "Rule"
    caption = "α-values: lower is more proportional, and below 1 the axiom holds"
    return _render(report.election, caption, rows, words=(0, 1))


def _render(election: Election, caption: str, rows: list[list[str]], words: tuple[int, ...]) -> str:
    """The first row is the headings. The columns in `words` hold no numbers."""
    return _template().render(
        title=election.title or "Election",
        facts=list(facts(election)),
        caption=caption,
        rows=rows,
        words=words,
    )


@cache
def _template() -> jinja2.Template:
    source = Path(__file__).with_name("notebook.html.j2").read_text("utf-8")
    return jinja2.Environment(autoescape=True, trim_blocks=True).from_string(source)
