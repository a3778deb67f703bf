"""All that turns an Election into results. It is pure: no files, no tables and no names."""
