"""The effect of short ballots."""
