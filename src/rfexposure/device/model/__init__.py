"""The keys of a device file, and the type of each."""
