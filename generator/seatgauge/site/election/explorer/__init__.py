"""Pick your own committee."""
