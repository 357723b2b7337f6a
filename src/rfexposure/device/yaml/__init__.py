"""Text to nodes that know their lines."""
