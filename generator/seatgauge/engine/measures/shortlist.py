"""The committees that a search has not ruled out, once they are few enough to list."""

from collections.abc import Iterable

import numpy as np

from seatgauge.election import Committee, Floats, Integers
from seatgauge.engine.measures.cuts import Cut, Demand
from seatgauge.engine.sets import Flags
from seatgauge.engine.work import Meter


class Shortlist:
    """It holds every committee whose value can be within `limit`, lowest bound first."""

    def __init__(self, seated: Flags, bounds: Floats, limit: float, meter: Meter) -> None:
        order = np.argsort(bounds, kind="stable")[: np.count_nonzero(bounds <= limit)]
        self.limit, self._bounds, self._meter = limit, bounds[order], meter
        self._seated = seated[order].astype(np.int64)
        self._left: dict[float, tuple[Integers, set[Cut]]] = {}  # by limit, after those cuts

    def committees(self, limit: float, cuts: Iterable[Cut], *more: Demand) -> Iterable[Committee]:
        """Those that may be within a limit, which is no higher than the list's own."""
        rows, applied = self._left.get(limit) or (np.flatnonzero(self._bounds <= limit), set())
        for cut in cuts:
            if cut not in applied:
                rows = self._meeting(rows, cut(limit))
                applied.add(cut)
        self._left[limit] = rows, applied
        for demand in more:
            rows = self._meeting(rows, demand)
        return (tuple(np.flatnonzero(self._seated[row]).tolist()) for row in rows)

    def _meeting(self, rows: Integers, demand: Demand) -> Integers:
        seated = self._seated[rows]
        self._meter.spend(20_000 + 2 * (1 + len(demand)) * seated.size)
        met = [seated @ coefficients >= needed for coefficients, needed in demand]
        return np.asarray(rows[np.any(met, axis=0)])
