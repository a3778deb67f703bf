"""What several kinds of page use. Nothing here knows of any one page."""
