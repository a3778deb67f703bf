"""Which tables each count's rows go to. The Scottish-only tables are derived here."""

from collections.abc import Iterator

from seatgauge.engine.blocks import Block
from seatgauge.engine.counts import SCOTTISH
from seatgauge.engine.results import OWN_RULES, STAND_IN

_TRANSCRIPT, _CLOSENESS = (
    ("stages", "actions", "transfers"),
    ("moments", "margins", "margin_changes"),
)
# By role and part. A stand-in's closeness is nobody's, so only the Scottish tables have it.
_TABLES = {(OWN_RULES, part): f"official_{part}" for part in _TRANSCRIPT + _CLOSENESS} | {
    (STAND_IN, part): f"stand_in_{part}" for part in _TRANSCRIPT
}
_SCOTTISH = {
    "stages": "stages",
    "actions": "transfers",
    "moments": "deciding_moments",
    "margins": "margins",
    "margin_changes": "margin_changes",
}
COUNT_TABLES = (*_TABLES.values(), *_SCOTTISH.values())


def placed(block: Block) -> Iterator[tuple[str, Block]]:
    part = block["part"]
    if table := _TABLES.get((block["role"], part)):
        yield table, block
    if block["rules"] == SCOTTISH and part in _SCOTTISH:
        yield _SCOTTISH[part], _transfers(block) if part == "actions" else block


def _transfers(actions: Block) -> Block:
    """A Scottish stage moves one candidate's papers, so one of its actions tells it all."""
    kinds, stages = actions["action"], actions["stage"]
    rows = [row for row, kind in enumerate(kinds) if kind not in ("elected", "excluded")]
    settled = zip(stages, actions["tie_settled_by"], strict=True)
    by_lot = {stage for stage, how in settled if how == "list_order"}
    moved = {name: [own[row] for row in rows] for name, own in actions.items() if type(own) is list}
    tied = [stage in by_lot for stage in moved["stage"]]
    return actions | moved | {"from_candidate": moved["candidate"], "tie_broken": tied}
