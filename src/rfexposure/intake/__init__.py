"""A lab's documents to what they state: facts, citations and tables of output power."""
