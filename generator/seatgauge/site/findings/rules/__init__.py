"""Where the rules disagree."""
