"""What the browser needs to follow one ballot through the count. No real ballot is in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seatgauge.site.election.count.system import disclaimer
from seatgauge.site.election.explorer.view import slates
from seatgauge.site.election.records import Action
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.roster import People
from seatgauge.site.shared.text import sentences
from seatgauge.wording import in_words

# What journey.js reads of each action, in this order. Trailing blanks are left off.
_FIELDS = (
    *("stage", "action", "candidate", "only_value"),
    *("revaluing", "numerator", "denominator", "decimals", "exhausted_fraction", "only_stage"),
)
_SAMPLED = (
    "Under these rules the papers that carry a surplus are drawn at random, so no single vote can "
    "be followed."
)


@dataclass(frozen=True)
class FollowView:
    invitation: str
    slates: Mapping[str, People]  # by their legends; empty if no vote can be followed
    most_ranks: int
    actions: Sequence[Sequence[object]]


def follow_view(rows: ElectionRows, context: Context) -> FollowView:
    if rows.luck:
        return FollowView(_SAMPLED, {}, 0, ())
    standing = len(rows.roster.standing)
    limit = min(rows.particulars.most_ranks or standing, standing)
    invitation = sentences(
        "Tap candidates in your order of preference, to see where such a ballot went.",
        f"The ballot paper allows {in_words(limit)}." if limit < standing else "",
        "A vote above the line counts as each group’s candidates, in their order."
        if rows.election.above_the_line_ballots
        else "",
        disclaimer(rows, context),
    )
    actions = [_compact(action) for action in rows.actions if action.candidate]
    return FollowView(invitation, slates(rows.naming), limit, actions)


def _compact(action: Action) -> list[object]:
    values = [getattr(action, name) for name in _FIELDS]
    while values[-1] is None:
        values.pop()
    return values
