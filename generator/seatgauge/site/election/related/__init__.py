"""The election's data, and the elections near it."""
