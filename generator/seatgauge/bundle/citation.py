"""How to cite and credit the paper, seatgauge and the sources."""

from collections.abc import Sequence

from seatgauge import __version__, facts
from seatgauge.resources import dataset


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
