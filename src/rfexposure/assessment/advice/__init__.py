"""What follows from a verdict: headroom, what would pass, and a reviewer's questions."""
