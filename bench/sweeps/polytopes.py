"""Families of polytopes with structure, and of their rings, beside Normaliz and Macaulay2."""

import itertools
from operator import itemgetter
from random import Random

import peers
from peers import Matrix, models, unit

from .counts import terms
from .questions import Family, Question, field, hilbert_basis
from .toric import configuration


def cyclic(rng: Random, n: int) -> Matrix:
    dimension = rng.randint(2, n // 2 + 1)
    return [[t**e for e in range(1, dimension + 1)] for t in range(-n // 2, n // 2 + 1)]


def cuts(rng: Random, n: int) -> Matrix:
    nodes = n // 3 + 3
    edges = rng.sample(list(itertools.combinations(range(nodes), 2)), min(n + 1, nodes * (nodes - 1) // 2))
    sides = itertools.product(range(2), repeat=nodes - 1)
    return [list(cut) for cut in sorted({tuple(int((0, *s)[i] != (0, *s)[j]) for i, j in edges) for s in sides})]


def stable_sets(rng: Random, n: int) -> Matrix:
    edges = rng.sample(list(itertools.combinations(range(n), 2)), n * (n - 1) // 5)
    return [list(s) for s in itertools.product(range(2), repeat=n) if not any(s[i] and s[j] for i, j in edges)]


def product(rng: Random, n: int) -> Matrix:
    """Of polygons."""
    polygons = [[[0, 0], [1, 0], [rng.randint(1, 3), rng.randint(1, 3)], [0, 1]] for _ in range(n // 4 + 1)]
    return [[x for vertex in vertices for x in vertex] for vertices in itertools.product(*polygons)]


def long_simplex(rng: Random, n: int) -> Matrix:
    """Reeve's kind: one vertex is far from the others."""
    dimension = n // 2 + 1
    far = [rng.randrange(2**n) for _ in range(dimension - 1)] + [2**n]
    return [[0] * dimension, *(unit(i, dimension) for i in range(dimension - 1)), far]


def permutations(rng: Random, n: int) -> Matrix:
    entries = [rng.randrange(4) for _ in range(n // 3 + 2)] + [4]
    return [list(vertex[1:]) for vertex in sorted(set(itertools.permutations(entries)))]


def ball(rng: Random, n: int) -> Matrix:
    """Many points, most of them inside."""
    return [[rng.randint(-n, n) for _ in range(4)] for _ in range(n**3)]


def vertices(rng: Random, n: int) -> Matrix:
    return rng.choice([cyclic, cuts, stable_sets, product, long_simplex, permutations, ball])(rng, n)


def at_height_one(points: Matrix) -> Matrix:
    return [[*point, 1] for point in points]


def facets(rng: Random, n: int) -> Question:
    rays = at_height_one(vertices(rng, n))
    return Question(
        ["cone", rays, "--fields", "facets"],
        lambda answer: len(answer["facets"]),
        lambda: len(peers.normaliz_block("SupportHyperplanes", "support hyperplanes", cone=rays)),
    )


def faces(rng: Random, n: int) -> Question:
    rays = at_height_one(vertices(rng, n))

    def peer() -> list[int]:
        # Normaliz 3.9 crashes on some of these if it is asked for the f-vector alone.
        output = peers.normaliz("FaceLattice", cone=rays).with_suffix(".out").read_text()
        return peers.integers(output.partition("f-vector:\n")[2].partition("\n")[0])

    return Question(["cone", rays, "--fields", "f_vector"], itemgetter("f_vector"), peer)


def points(rng: Random, n: int) -> Question:
    corners = vertices(rng, n)
    return hilbert_basis(f"polytope({corners})", cone=at_height_one(corners))


def ehrhart(rng: Random, n: int) -> Question:
    corners = vertices(rng, n)
    return terms(f"polytope({corners})", [], polytope=corners)


def volume(rng: Random, n: int) -> Question:
    rays = at_height_one(vertices(rng, n))

    def peer() -> int:
        grading = [unit(len(rays[0]) - 1, len(rays[0]))]
        output = peers.normaliz("Multiplicity", normalization=rays, grading=grading).with_suffix(".out").read_text()
        return peers.integers(output.partition("multiplicity = ")[2])[0]

    return field(rays, "degree", peer)


def homology(rng: Random, n: int) -> Question:
    generators, command = configuration(rng, n), rng.choice(["betti", "resolution"])
    arguments = [command, generators, "--characteristic", 32003]
    return Question(arguments, itemgetter("totals"), lambda: peers.macaulay2_resolution(generators, 32003)[0])


def depth(rng: Random, n: int) -> Question:
    generators = configuration(rng, n)
    return field(generators, "depth", lambda: len(generators) + 1 - len(peers.macaulay2_resolution(generators, 0)[0]))


def inner_points(rng: Random, n: int) -> Question:
    """Counts the points of a polytope that is given by inequalities."""
    rows = [[rng.randint(0, 6) for _ in range(n)] for _ in range(rng.randint(2, 4))] + [[1] * n]
    bounds = [rng.randint(5, 10 ** rng.randint(1, 4)) for _ in rows]
    sides = (" + ".join(f"{a}*x{i}" for i, a in enumerate(row, 1)) for row in rows)
    text = "; ".join(f"{side} <= {bound}" for side, bound in zip(sides, bounds, strict=True))
    slack = models.transposed(rows) + [unit(i, len(rows)) for i in range(len(rows))]
    return Question(["solve", text, "--count"], itemgetter("count"), lambda: peers.latte_count(slack, bounds))


FAMILIES: dict[str, Family] = {
    "facets": (facets, range(5, 17)),
    "faces": (faces, range(5, 14)),
    "polytope-points": (points, range(5, 16)),
    "ehrhart": (ehrhart, range(5, 15)),
    "volume": (volume, range(5, 15)),
    "homology-shapes": (homology, range(6, 24, 2)),
    "depth-shapes": (depth, range(6, 24, 2)),
    "count-inequalities": (inner_points, range(3, 10)),
}
