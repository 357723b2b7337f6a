"""HTML to PDF and Word."""
