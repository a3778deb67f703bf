"""How close a Scottish count was: its closest deciding moment, and a change that would undo it."""
