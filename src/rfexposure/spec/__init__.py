"""Files to a `Device`: YAML, quantities, inheritance, power tables and located errors."""
