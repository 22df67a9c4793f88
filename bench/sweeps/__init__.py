"""The families of `sweep.py`: for each, a question for a random source and a size, and its sizes."""

from . import counts, numerical, points, polytopes, rings, toric

FAMILIES = counts.FAMILIES | points.FAMILIES | rings.FAMILIES | numerical.FAMILIES | toric.FAMILIES | polytopes.FAMILIES
