"""The findings pages, and the frame around each: its title, and what it covers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seatgauge.site.findings.axioms.view import axioms_view
from seatgauge.site.findings.beyond.view import beyond_view
from seatgauge.site.findings.chance.view import chance_view
from seatgauge.site.findings.empty import comparable, says_nothing, without_empty
from seatgauge.site.findings.nsw.view import nsw_view
from seatgauge.site.findings.optimality.view import optimality_view
from seatgauge.site.findings.overview.view import overview_view
from seatgauge.site.findings.places.view import places_view
from seatgauge.site.findings.questions.view import questions_view
from seatgauge.site.findings.replication.view import replication_view
from seatgauge.site.findings.rules.view import pairs_file, rules_view
from seatgauge.site.findings.truncation.view import truncation_view
from seatgauge.site.findings.values.view import values_view
from seatgauge.site.shared.context import Scope
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election, Measure, Rule
from seatgauge.site.shared.render import Files, page
from seatgauge.wording import counted, listed


@dataclass(frozen=True)
class Finding:
    folder: str  # which holds its page.md.j2, and gives its address
    title: str
    view: Callable[[Directory], object]
    description: str
    needs_scope: bool = True
    own_scope: bool = False  # if it says for itself what it covers
    glossary: bool = True  # if it speaks of the rules or the measures


FINDINGS = (
    Finding(
        "overview",
        "What we found",
        overview_view,
        "How often STV chose the most proportional winners, year by year, and how a count of "
        "first preferences alone compares.",
    ),
    Finding(
        "questions",
        "A reformer’s questions",
        questions_view,
        "Ward sizes, where voters go next, ballot order, standing too few, the councils furthest "
        "from their votes, and each party’s seats in Scotland.",
        glossary=False,
        needs_scope=False,
        own_scope=True,
    ),
    Finding(
        "axioms",
        "What the axioms rule out",
        axioms_view,
        "How many possible sets of winners fail PSC and four stricter tests of proportionality.",
    ),
    Finding(
        "rules",
        "Where the rules disagree",
        rules_view,
        "How often five voting rules elect different winners from the same ballots, and which is "
        "then the more proportional.",
    ),
    Finding(
        "optimality",
        "Rules against the optimum",
        optimality_view,
        "How often each voting rule elects the most proportional winners, on each of five "
        "measures.",
    ),
    Finding(
        "values",
        "The spread of α-values",
        values_view,
        "Histograms and box plots of each measure of proportionality, for each rule and for the "
        "optimum.",
    ),
    Finding(
        "truncation",
        "The effect of short ballots",
        truncation_view,
        "What would change if every voter had ranked every candidate, or had been allowed only a "
        "few ranks: a simulation.",
    ),
    Finding(
        "beyond",
        "Years, councils and parties",
        beyond_view,
        "The gap to the most proportional winners by year and council, and the parties that other"
        " rules would favour.",
    ),
    Finding(
        "nsw",
        "New South Wales",
        nsw_view,
        "Which of the paper’s conclusions about Scotland carry over to New South Wales, by number"
        " of seats and by ballots above the line.",
        needs_scope=False,
        own_scope=True,
    ),
    Finding(
        "chance",
        "When luck decided",
        chance_view,
        "How often the random draw of surplus papers decided a seat in New South Wales, and "
        "whether that cost proportionality.",
        needs_scope=False,
        own_scope=True,
        glossary=False,
    ),
    Finding(
        "places",
        "Other places",
        places_view,
        "How near to the most proportional winners STV comes in other places, beside Scotland.",
        needs_scope=False,
        own_scope=True,
    ),
    Finding(
        "replication",
        "Replication of the paper",
        replication_view,
        "Each of the paper’s figures beside ours, with the likely causes of the differences and "
        "how sure each is.",
        needs_scope=False,
    ),
)


@dataclass(frozen=True)
class Coverage:
    text: str
    warning: str = ""


@dataclass(frozen=True)
class Frame:
    title: str
    synthetic: bool
    coverage: Coverage | None
    glossary: Sequence[Rule | Measure]
    template: str
    body: object  # the page's own view, or None if there is nothing to cover


def files(directory: Directory) -> Files:
    scope, elections = comparable(directory.context.scope), list(directory.elections.values())
    empty = []
    pages = pairs_file(directory) if scope else {}
    for finding in FINDINGS:
        covered = None if finding.own_scope else scope
        frame = Frame(
            title=finding.title,
            synthetic=directory.synthetic or bool(covered and covered.synthetic),
            coverage=coverage(covered, elections) if covered else None,
            glossary=directory.context.glossary if finding.glossary else (),
            template=f"findings/{finding.folder}/page.md.j2",
            body=finding.view(directory) if scope or not finding.needs_scope else None,
        )
        address = "findings/" if finding is FINDINGS[0] else f"findings/{finding.folder}/"
        description = "Synthetic data. " * frame.synthetic + finding.description
        pages |= page(address, "findings/frame", frame, description)
        empty += [address] * says_nothing(frame.body)
    return without_empty(pages, empty)


def coverage(scope: Scope, elections: Sequence[Election]) -> Coverage:
    count = counted(scope.elections, scope.noun)
    if scope.whole_study:
        return Coverage(f"These findings cover all {count} that the paper studied.")
    if scope.study:
        covered = [election for election in elections if election.in_study]
        councils = list(dict.fromkeys(e.council for e in covered if e.council))
        years = [str(year) for year in sorted({e.year for e in covered if e.year})]
        text = f"{count}, from {listed(councils)}, in {listed(years)}."
        return Coverage(text, warning="This build holds only part of the study:")
    seats = " with more than one seat" if scope.synthetic else ""
    return Coverage(
        f"These findings cover the {count} of this build{seats} whose committees can all be listed."
    )
