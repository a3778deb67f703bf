"""Votes against seats."""
