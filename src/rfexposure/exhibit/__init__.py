"""An `Assessment` to figures, HTML, PDF and Word."""

from typing import Literal

Engine = Literal["auto", "weasyprint", "browser"]
FORMATS = ("pdf", "html", "docx")
