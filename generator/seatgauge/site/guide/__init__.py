"""The short guide."""
