"""What the axioms rule out."""
