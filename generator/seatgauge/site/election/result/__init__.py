"""Who won, and the verdict."""
