"""The rules side by side."""
