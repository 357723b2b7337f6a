"""A sheet of measured fields, by side and load."""
