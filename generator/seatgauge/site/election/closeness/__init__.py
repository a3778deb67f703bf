"""How close the count was."""
