"""The families of `sweep.py`: for each, a question for a random source and a size, and its sizes."""

from . import counts, points, rings

FAMILIES = counts.FAMILIES | points.FAMILIES | rings.FAMILIES
