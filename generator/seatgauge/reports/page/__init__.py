"""An election's page of the site, without the site: as one file, or as its charts."""
