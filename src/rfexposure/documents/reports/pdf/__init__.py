"""A PDF file: what is drawn on a page, and the lines and tables that it makes."""
