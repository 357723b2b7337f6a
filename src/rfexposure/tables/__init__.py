"""A lab's table of powers to modes."""
