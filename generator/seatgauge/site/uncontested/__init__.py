"""A page for each ward that had no poll."""
