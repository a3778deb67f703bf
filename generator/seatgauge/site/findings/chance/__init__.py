"""When luck decided."""
