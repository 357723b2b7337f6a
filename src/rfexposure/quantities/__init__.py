"""Text to numbers with units, as labs spell them, and numbers back to text."""
