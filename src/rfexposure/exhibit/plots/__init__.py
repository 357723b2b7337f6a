"""Curves, bars and formulas as SVG."""
