"""The charts that the findings may name. A point that stands for an election links to its page."""

from seatgauge.site.findings.nsw.charts import above_the_line
from seatgauge.site.findings.places.charts import places
from seatgauge.site.findings.questions import charts as questions
from seatgauge.site.findings.rules.charts import pairs
from seatgauge.site.findings.truncation.charts import rank_limits, truncation
from seatgauge.site.findings.values.charts import boxes, histogram

CHARTS = (
    histogram,
    boxes,
    pairs,
    truncation,
    rank_limits,
    places,
    above_the_line,
    *questions.CHARTS,
)
