"""All that regulators say, and nothing else. Each folder but `core` and `checks` is a market."""
