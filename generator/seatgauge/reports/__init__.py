"""One election's report, as the command line and the API show it."""
