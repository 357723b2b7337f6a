"""What a heading means, from its words and its unit."""
