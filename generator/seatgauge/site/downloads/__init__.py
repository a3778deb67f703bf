"""The downloads page, and each election's zip."""
