"""A document to the quantities that it prints, each in its row or passage. It judges nothing."""
