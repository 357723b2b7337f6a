"""An `Assessment` to figures, HTML, PDF and Word."""

from typing import Literal

Engine = Literal["auto", "weasyprint", "browser"]
FIGURE_FORMATS = ("svg", "png")
"""These give a file for each figure."""
FORMATS = ("pdf", "html", "docx", *FIGURE_FORMATS)
