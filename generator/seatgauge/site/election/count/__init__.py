"""First preferences and the count."""
