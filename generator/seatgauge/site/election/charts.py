"""The charts that an election's page may name."""

from seatgauge.site.election.ballots.charts import lengths
from seatgauge.site.election.coalitions.charts import coalitions
from seatgauge.site.election.count.charts import first_preferences, flow
from seatgauge.site.election.explorer.charts import committees
from seatgauge.site.election.rules.charts import values

CHARTS = (first_preferences, coalitions, flow, values, committees, lengths)
