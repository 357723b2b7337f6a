"""What became of every typed value: it was used, replaced on purpose, or is reported."""
