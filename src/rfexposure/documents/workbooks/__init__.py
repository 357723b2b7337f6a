"""The readers of .xlsx, .xls and .ods files."""
