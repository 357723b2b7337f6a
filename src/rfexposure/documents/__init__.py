"""A file of any kind to grids of cells, as they are shown."""
