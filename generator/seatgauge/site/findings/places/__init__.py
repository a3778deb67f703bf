"""Other places."""
