"""Replication of the paper."""
