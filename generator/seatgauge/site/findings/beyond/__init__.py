"""Years, councils and parties."""
