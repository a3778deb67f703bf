"""The closest results."""
