"""The home page and its finder."""
