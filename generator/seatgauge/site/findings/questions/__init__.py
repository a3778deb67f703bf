"""A reformer's questions about Scotland, and the totals that a journalist can quote."""
