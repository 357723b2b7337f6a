"""The checks that regulators share."""
