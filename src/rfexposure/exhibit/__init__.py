"""An `Assessment` to figures, HTML, PDF and Word."""
