"""Follow my vote."""
