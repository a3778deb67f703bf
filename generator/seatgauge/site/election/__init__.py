"""An election's page, with a folder for each of its sections."""
