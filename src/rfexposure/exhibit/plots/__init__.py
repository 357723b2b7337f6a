"""Curves, bars and formulas as SVG, by Matplotlib. Only what draws may import this package."""

from rfexposure.exhibit.matplotlib_setup import import_matplotlib

import_matplotlib()
