"""Bases, modes and chains to one set of values for each mode, and what is lost on the way."""
