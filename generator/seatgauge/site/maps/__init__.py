"""Maps of wards, for the home page and the councils'."""
