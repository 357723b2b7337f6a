"""Two assessments to what moved between them."""
