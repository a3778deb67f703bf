"""Rules against the optimum."""
