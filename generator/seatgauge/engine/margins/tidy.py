"""Say a change more simply: in fewer rows, and nearer to what the voters marked."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from seatgauge.engine.margins import kernels as k
from seatgauge.engine.margins.counter import Counter, Edit, Ranking

_MOST_TRIED = 12  # rows that are tried one at a time
_Row = tuple[tuple[int, Ranking], int]


def tidy(counter: Counter, edit: Edit) -> Edit:
    """The same number of ballots. Each step is kept only if others still win, with no tie."""
    shortened = _summed(((old, new[:1]), voters) for (old, new), voters in edit.items())
    if shortened != edit and counter.upsets(shortened):
        edit = shortened
    for simpler in _regroupings(counter, edit):
        if 0 < len(simpler) < len(edit) and counter.upsets(simpler):
            edit = simpler
            break
    edit = _absorbed(counter, edit)
    marked = {old: counter.ranking(old) for old, _ in edit}
    left = sorted(edit, key=lambda row: -edit[row])
    for form in (_swapped, _promoted):
        left, edit = _reworded(counter, edit, left, {r: form(marked[r[0]], r[1]) for r in left})
    return {(old, new): voters for (old, new), voters in edit.items() if new != marked[old]}


def _summed(rows: Iterable[_Row]) -> Edit:
    edit: dict[tuple[int, Ranking], int] = defaultdict(int)
    for row, voters in rows:
        edit[row] += voters
    return dict(edit)


def _regroupings(counter: Counter, edit: Edit) -> Iterator[Edit]:
    """The commonest ballots that begin as the largest row's do; then as each row's own do."""
    if len(edit) == 1:
        return
    lineages = {old: counter.lineage(old) for old, _ in edit}
    largest, usual = max(edit, key=lambda row: edit[row])
    for start in lineages[largest][:2]:
        yield _commonest(counter, {(start, usual): sum(edit.values())})
    for depth in (1, 2, 3):
        rows = (((lineages[old][:depth][-1], new), n) for (old, new), n in edit.items())
        yield _commonest(counter, _summed(rows))


def _commonest(counter: Counter, groups: Edit) -> Edit:
    """Take each group's voters from among all the ballots that begin with its node's prefix."""
    spare, rows = counter.tree[: counter.nodes, k.OWN].copy(), []
    for start, new in sorted(groups, key=lambda group: (-group[0], -groups[group])):
        among, wanted = spare[start : counter.tree[start, k.END]], groups[start, new]
        while wanted:
            place = int(among.argmax())
            voters = min(wanted, among.item(place))
            if not voters:
                return {}
            rows.append(((start + place, new), voters))
            among[place] -= voters
            wanted -= voters
    return _summed(rows)


def _absorbed(counter: Counter, edit: Edit) -> Edit:
    """Hand each of the smallest rows' voters to a larger row that has ballots to spare."""
    order = sorted(edit, key=lambda row: edit[row])
    for place, small in enumerate(order[:_MOST_TRIED]):
        roomy = [
            row
            for row in order[:place:-1]
            if counter.tree.item(row[0], k.OWN) >= edit[row] + edit[small]
        ]
        for large in roomy[:2]:
            merged = _summed((large if row == small else row, n) for row, n in edit.items())
            if counter.upsets(merged):
                edit = merged
                break
    return edit


def _reworded(
    counter: Counter,
    edit: Edit,
    left: list[tuple[int, Ranking]],
    better: dict[tuple[int, Ranking], Ranking],
) -> tuple[list[tuple[int, Ranking]], Edit]:
    """Use the better rankings, all at once or else row by row. Returns the rows that could not."""
    for rows in [left, *([row] for row in left[:_MOST_TRIED] if len(left) > 1)]:
        trial = _summed(((r[0], better[r]) if r in rows else r, n) for r, n in edit.items())
        if trial == edit or counter.upsets(trial):
            edit, left = trial, [row for row in left if row not in rows]
        if not left:
            break
    return left, edit


def _swapped(old: Ranking, new: Ranking) -> Ranking:
    """The first name that differs trades places with the new one, or gives way to it."""
    for was, now in zip(old, new, strict=False):
        if was != now:
            return tuple({was: now, now: was}.get(name, name) for name in old)
    return new


def _promoted(old: Ranking, new: Ranking) -> Ranking:
    """The new names go first, and the others follow as they were."""
    return new + tuple(name for name in old if name not in new)
