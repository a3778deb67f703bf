"""Measures of proportionality. To add one, write its module and list it here."""

from seatgauge.engine.measures import ejr_plus, local_stability, pjr_plus, priceability, psc
from seatgauge.engine.measures.base import Measure

MEASURES: dict[str, Measure] = {
    "psc": psc.MEASURE,
    "pjr_plus": pjr_plus.MEASURE,
    "ejr_plus": ejr_plus.MEASURE,
    "local_stability": local_stability.MEASURE,
    "priceability": priceability.MEASURE,
}
# The highest measure that each is never below, for any committee. It comes earlier above.
NEVER_BELOW: dict[Measure, Measure] = {
    pjr_plus.MEASURE: psc.MEASURE,
    ejr_plus.MEASURE: pjr_plus.MEASURE,
    priceability.MEASURE: pjr_plus.MEASURE,
}
