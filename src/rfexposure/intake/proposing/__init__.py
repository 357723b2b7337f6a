"""What was read to the text of a device file, and the CSV files beside it."""
