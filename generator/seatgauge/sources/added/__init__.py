"""Scottish councils' own files, joined to the public collection: `build --add`."""
