"""Where elections come from: the pinned public sources, the examples, and users' own files."""
