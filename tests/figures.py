"""Where a figure's labels lie, by the ink of the letters' own outlines."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
from matplotlib.transforms import Affine2D, Bbox

from rfexposure.exhibit.plots.svg import standing_alone

SVG = "{http://www.w3.org/2000/svg}"


def numbers(text):
    return [float(each) for each in re.findall(r"-?[\d.]+(?:e-?\d+)?", text)]


def moved(element):
    whole = Affine2D()
    for name, given in reversed(re.findall(r"(\w+)\((.*?)\)", element.get("transform", ""))):
        first, *rest = numbers(given)
        if name == "rotate":
            whole.rotate_deg_around(*rest or (0, 0), first)
        else:
            getattr(whole, name)(first, *rest)
    return whole


def labels_of(svg):
    """Its labels, once it is known that they are whole and apart."""
    root, inks = ElementTree.fromstring(standing_alone(svg.decode())), []
    for label in root.iterfind(f"{SVG}g[@aria-label]"):
        ink = Bbox.null()
        for path in label:
            corners = np.reshape(numbers(path.get("d")), (-1, 2))
            ink.update_from_data_xy((moved(path) + moved(label)).transform(corners), ignore=False)
        inks.append((label.get("aria-label"), ink))
    whole = Bbox.from_bounds(*numbers(root.get("viewBox")))
    assert len(inks) > 3
    assert [t for t, ink in inks if not all(whole.contains(*p) for p in ink.get_points())] == []
    assert [(a, b) for (a, one), (b, other) in combinations(inks, 2) if one.overlaps(other)] == []
    return [text for text, _ in inks]
