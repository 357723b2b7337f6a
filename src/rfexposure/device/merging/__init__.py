"""Bases, positions and modes to one set of values for each mode."""
