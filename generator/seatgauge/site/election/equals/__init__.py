"""What stands in place of the count, where ballots rank candidates equally."""
