"""Pick your own winners."""
