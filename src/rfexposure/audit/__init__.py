"""A finished exhibit to its printed figures, each recalculated. `run` is the way in."""
