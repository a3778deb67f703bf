"""The data that the findings cover."""
