"""Labels that views and charts share. Importing them loads neither polars nor Altair."""

BALLOTS = {"cast": "Ballots as cast", "completed": "Completed ballots (simulated)"}
BANDS = ["Best possible", "Gap under 0.05", "0.05 to 0.1", "0.1 or more"]
