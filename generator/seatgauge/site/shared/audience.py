"""Whom a site is for. A society's members want their elections, in their own words."""

from collections.abc import Iterable
from dataclasses import dataclass

from seatgauge.facts import OWN, facts_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Record
from seatgauge.site.shared.render import Files, unlisted

_ENOUGH_FOR_FINDINGS = 20  # elections
_OWN_MENU = (
    "index.md",
    "elections/index.md",
    "guide/index.md",
    "reading-a-page.md",
    "downloads/index.md",
)


@dataclass(frozen=True)
class _Body(Record):
    TABLE = "councils"
    organisation: bool


def is_own_site(directory: Directory) -> bool:
    return list(directory.collections) == [OWN]


def in_menu(files: Files, directory: Directory) -> Files:
    """A site of one's own leaves the research and the manual out of its menu."""
    if not is_own_site(directory):
        return files
    findings = len(directory.elections) >= _ENOUGH_FOR_FINDINGS

    def left_out(name: str) -> bool:
        if name.startswith("findings/"):
            return not findings
        return name not in _OWN_MENU and ("/" not in name or name == "collections/index.md")

    return files | unlisted({n: t for n, t in files.items() if n.endswith(".md") and left_out(n)})


def is_societies(collection: str) -> bool:
    """Whether its elections may be a society's, for which having no parties needs no remark."""
    return collection == OWN or facts_of(collection).organisations


def is_organisation(council_id: str | None, directory: Directory) -> bool:
    stated = "organisation" in directory.tables["councils"]  # An earlier bundle has no such column.
    return stated and any(b.organisation for b in directory.lookup(_Body, council_id=council_id))


def body_word(council_ids: Iterable[str], directory: Directory) -> str:
    """What to call these councils."""
    kinds = {is_organisation(key, directory) for key in council_ids}
    return "organisation" if kinds == {True} else "council"
