"""The build: its steps, its worker processes and its safe swap of the output."""
