"""How to cite and credit the paper, seatgauge and the sources."""

from collections.abc import Sequence

from seatgauge import __version__, facts
from seatgauge.resources import dataset

_LINE = 125  # characters, across a figure


def bibtex() -> str:
    """BibTeX entries for the paper that defines the measures, and for this seatgauge."""
    project = dataset("project")
    return f"{project['paper_bibtex']}\n\n{project['bibtex'].replace('VERSION', __version__)}\n"


def credit(sources: Sequence[str]) -> list[str]:
    """A line for the software and the paper, and one for each source, with its commit."""
    project, known = dataset("project"), facts.sources()
    made = (
        f"Made with seatgauge {__version__}. "
        f"Measures: {project['paper_short']} ({project['paper_venue']})."
    )
    data = (
        f"Data: {own['credit']} ({own['repository']}, commit {own['commit']})."
        for own in (known[key] for key in sources)
    )
    return [made, *dict.fromkeys(data)]


def credit_line(sources: Sequence[str]) -> str:
    """For a figure. Where the sources' credits do not fit, it names only the first."""
    first_author = dataset("project")["paper_short"].partition(",")[0]
    made = f"seatgauge {__version__}. Measures: {first_author} et al."
    if not (names := list(dict.fromkeys(facts.sources()[key]["credit"] for key in sources))):
        return made
    whole = f"{made} Data: {'; '.join(names)}."
    if len(whole) <= _LINE:
        return whole
    return f"{made} Data: {names[0].partition(';')[0]}, and others."
