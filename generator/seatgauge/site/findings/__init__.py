"""The findings, with a folder for each page."""
