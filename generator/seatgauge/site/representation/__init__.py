"""Votes against seats, for a council or a collection, year by year."""
