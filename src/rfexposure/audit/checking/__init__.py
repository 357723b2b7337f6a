"""Printed figures against ours, from the inputs printed with them and the rules cited."""
