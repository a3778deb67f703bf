"""Solid coalitions and seat guarantees."""
