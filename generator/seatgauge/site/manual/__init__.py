"""The manual, with its data dictionary."""
