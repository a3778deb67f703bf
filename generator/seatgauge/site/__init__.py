"""Tables -> Markdown, with a folder for each kind of page. Only the bundle's tables are read."""
