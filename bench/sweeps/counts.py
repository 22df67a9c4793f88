"""Families of counts beside LattE, and of graded series beside Normaliz."""

from fractions import Fraction
from functools import partial
from operator import itemgetter
from random import Random

import peers
from peers import Matrix, Vector, models, unit

from .questions import Family, Question, combination, sparse, subsets

TERMS = 30


def counted(generators: Matrix, element: Vector) -> Question:
    arguments: list[object] = ["factorizations", generators, "--element", element, "--count"]
    return Question(arguments, itemgetter("count"), lambda: peers.latte_count(generators, element))


def knapsack(rng: Random, n: int) -> Question:
    generators = [[a] for a in peers.random_numerical(n, rng.choice([2, 5, 12]), str(rng.random()))]
    return counted(generators, [rng.randrange(10**25)])


def shared_factors(rng: Random, n: int) -> Question:
    generators = [[2 ** rng.randrange(7) * 3 ** rng.randrange(5) * rng.choice([1, 5, 7, 35])] for _ in range(n)]
    return counted(generators, combination(rng, generators, 10**15))


def equations(rows: int, rng: Random, n: int) -> Question:
    top = rng.choice([5, 30, 1000])
    generators = [[rng.randint(1, top) for _ in range(rows)] for _ in range(n)]
    return counted(generators, combination(rng, generators, 10 ** rng.choice([1, 2, 4, 20])))


def sparse_equations(rng: Random, n: int) -> Question:
    generators = sparse(rng, n, n + 6, 3)
    return counted(generators, combination(rng, generators, 10 ** rng.choice([1, 3])))


def tables(rng: Random, n: int) -> Question:
    generators = models.table(*[(2, 3), (2, 5), (3, 3), (3, 4), (2, 8), (3, 5), (4, 4), (3, 3, 3), (4, 5), (3, 7)][n])
    return counted(generators, combination(rng, generators, rng.choice([5, 50, 10**4])))


def graph_weights(rng: Random, n: int) -> Question:
    edges = subsets(rng, n, 2 * n, 2)
    return counted(edges, combination(rng, edges, rng.choice([10, 1000])))


def terms(text: str, options: list[object], **inputs: Matrix) -> Question:
    arguments = ["hilbert", text, "--terms", TERMS, *options]
    return Question(arguments, itemgetter("terms"), lambda: peers.normaliz_terms(TERMS, **inputs))


def rational_polytope(rng: Random, n: int) -> Question:
    rays = [[*(rng.randint(-9, 9) for _ in range(n)), rng.randint(1, 5)] for _ in range(2 * n + 2)]
    vertices = ", ".join(f"[{', '.join(str(Fraction(x, ray[-1])) for x in ray[:-1])}]" for ray in rays)
    return terms(f"polytope([{vertices}])", [], cone=rays, grading=[unit(n, n + 1)])


def zero_one_polytope(rng: Random, n: int) -> Question:
    vertices = [[rng.randrange(2) for _ in range(n)] for _ in range(4 * n)]
    return terms(f"polytope({vertices})", [], polytope=vertices)


def system(rng: Random, n: int) -> Question:
    rows = [[1, -1, *(rng.randint(-3, 3) for _ in range(n - 2))], [0, 0, *(rng.randint(-2, 2) for _ in range(n - 2))]]
    return terms(f"equations({rows})", ["--grading", [1] * n], equations=rows, grading=[[1] * n])


def kunz(rng: Random, m: int) -> Question:
    weights = [1] * (m - 1)
    return terms(f"kunz_cone({m})", ["--grading", weights], inequalities=models.kunz_inequalities(m), grading=[weights])


FAMILIES: dict[str, Family] = {
    "count-knapsack": (knapsack, range(3, 12)),
    "count-shared-factors": (shared_factors, range(4, 13)),
    "count-two-equations": (partial(equations, 2), range(4, 12)),
    "count-three-equations": (partial(equations, 3), range(5, 13)),
    "count-sparse": (sparse_equations, range(3, 12)),
    "count-tables": (tables, range(10)),
    "count-graph": (graph_weights, range(5, 14)),
    "series-rational": (rational_polytope, range(2, 8)),
    "series-zero-one": (zero_one_polytope, range(6, 15)),
    "series-system": (system, range(6, 18)),
    "series-kunz": (kunz, range(5, 11)),
}
