"""Findings with nothing to say in this build. Each keeps its address, and nothing leads there."""

import re
from collections.abc import Collection

from seatgauge.site.findings.replication.view import ReplicationView
from seatgauge.site.shared.context import Scope
from seatgauge.site.shared.render import Files, unlisted


def comparable(scope: Scope | None) -> Scope | None:
    """One election of one's own makes no finding: its page says all that there is to say."""
    return scope if scope and (scope.study or scope.elections > 1) else None


def says_nothing(view: object) -> bool:
    if isinstance(view, ReplicationView):
        return not view.runs
    return view is None or not any(vars(view).values())


def without_empty(pages: Files, addresses: Collection[str]) -> Files:
    """They leave the menu, the search, and the overview's list."""
    overview = pages["findings/index.md"]
    for address in addresses:
        link = re.escape(f"]({address.removeprefix('findings/')}index.md)")
        overview = re.sub(rf"(?m)^- .*{link}.*\n(?:  .*\n)*", "", overview)
    pages = pages | {"findings/index.md": overview}
    return pages | unlisted({f"{own}index.md": pages[f"{own}index.md"] for own in addresses})
