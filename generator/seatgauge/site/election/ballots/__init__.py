"""How people voted."""
