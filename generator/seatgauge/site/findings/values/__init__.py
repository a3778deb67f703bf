"""The spread of α-values."""
