"""A council's page, and the map and table of wards that other pages borrow."""
