"""CSV files and workbooks to grids of text."""
