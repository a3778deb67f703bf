"""The table of all elections."""
