"""For researchers: a rule of your own, scored on many elections."""
