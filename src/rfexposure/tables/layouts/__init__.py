"""Where a table stands in a grid: its header, its rows, its titles and its later pages."""
