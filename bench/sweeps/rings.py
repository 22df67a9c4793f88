"""Families of bases, cones and rings, beside 4ti2, Normaliz, Macaulay2 and Singular."""

import itertools
import math
from operator import itemgetter
from random import Random

import peers
from peers import Matrix, models, unit

from .questions import Family, Question, basis, field, hilbert_basis, rays, sparse, subsets


def submodel(rng: Random, n: int) -> Question:
    whole = rng.choice(
        [models.table(3, 3, 5), models.veronese(4, 5), models.hypersimplex(9, 3), models.binary_cycle(6)]
    )
    return basis("markov", rng.sample(whole, min(n, len(whole))))


def skewed(rng: Random, n: int) -> Question:
    dimension, big = rng.randint(3, 4), 10**n
    far = [[rng.choice([0, 0, 1, big + rng.randrange(9)]) for _ in range(dimension)] for _ in range(2)]
    far += [[big + i] + [0] * (dimension - 1) for i in range(rng.randint(1, 2))]
    return basis("markov", [unit(i, dimension) for i in range(dimension)] + [v for v in far if any(v)])


def saturation(generators: Matrix) -> Question:
    return hilbert_basis(f"saturation({generators})", cone=generators)


def simplicial_cone(rng: Random, n: int) -> Question:
    return saturation([[rng.randint(1, 2**n) for _ in range(4)] for _ in range(4)])


def thin_cone(rng: Random, n: int) -> Question:
    return saturation([[1, 1], [rng.randrange(10**n), 10**n + rng.randrange(10**n)]])


def hypergraph_cone(rng: Random, n: int) -> Question:
    generators = subsets(rng, n, 2 * n + 2, 3)
    return hilbert_basis(f"normalization({generators})", normalization=generators)


def congruences(rng: Random, n: int) -> Question:
    rows = [[rng.randint(-3, 3) for _ in range(n)] for _ in range(2)]
    modulus = rng.randint(5, 15)
    rows[1][:2] = 1, -1
    inputs = {"equations": rows[1:], "congruences": [rows[0] + [modulus]], "signs": [[1] * n]}
    return hilbert_basis(f"equations({rows}, [{modulus}])", **inputs)


def random_rays(rng: Random, n: int) -> Question:
    rows = [[rng.randint(-3, 4) for _ in range(n)] for _ in range(2 * n)]
    return rays([row for row in rows if sum(row) > 0])


def normal(rng: Random, n: int) -> Question:
    generators = subsets(rng, n, 2 * n + 2, 3)
    return field(
        generators,
        "normal",
        lambda: all(v in generators for v in peers.normaliz_hilbert_basis(normalization=generators)),
    )


def graded(rng: Random, dimension: int, count: int) -> Matrix:
    points = rng.sample(list(itertools.product(range(3), repeat=dimension)), count)
    return [[*point, 2 * dimension - sum(point)] for point in points]


def betti(rng: Random, n: int) -> Question:
    generators = graded(rng, 3, n)
    arguments = ["betti", generators, "--characteristic", 32003]
    return Question(arguments, itemgetter("totals"), lambda: peers.macaulay2_resolution(generators, 32003)[0])


def depth(rng: Random, n: int) -> Question:
    generators = graded(rng, 4, n)
    return field(generators, "depth", lambda: n + 1 - len(peers.macaulay2_resolution(generators, 0)[0]))


def apery_size(rng: Random, n: int) -> Question:
    generators = peers.random_simplicial(n, 6, 12, str(rng.random()))
    return Question(
        ["set", generators, "--count"],
        itemgetter("size"),
        lambda: peers.singular_staircase_size(peers.affine_corners(generators, n)),
    )


def near_fractions(rng: Random, n: int) -> Question:
    m, q = rng.randrange(10**n, 2 * 10**n), rng.randint(1, 6)
    distinct = {m} | {m * rng.randint(q + 1, 3 * q) // q + rng.randint(1, 60) for _ in range(11)}
    generators = sorted(distinct | ({m + 1} if math.gcd(*distinct) > 1 else set()))
    return Question(
        ["frobenius", generators],
        itemgetter("frobenius_number"),
        lambda: peers.integers(peers.run([peers.compiled("round_robin"), *map(str, generators)]))[0],
    )


FAMILIES: dict[str, Family] = {
    "markov-sparse": (lambda rng, n: basis("markov", sparse(rng, n, 2 * n, 3)), range(4, 12)),
    "markov-submodel": (submodel, range(16, 44, 4)),
    "markov-skewed": (skewed, (2, 4, 6, 9, 15)),
    "graver-sparse": (lambda rng, n: basis("graver", sparse(rng, n, n + 4, 3)), range(3, 10)),
    "circuits-graph": (lambda rng, n: basis("circuits", subsets(rng, n, 3 * n, 2)), range(7, 12)),
    "cone-thin": (thin_cone, (3, 5, 6, 7, 8)),
    "cone-simplicial": (simplicial_cone, range(4, 10)),
    "cone-hypergraph": (hypergraph_cone, range(8, 18)),
    "cone-congruence": (congruences, range(6, 16)),
    "rays-random": (random_rays, range(4, 16)),
    "rays-kunz": (lambda rng, n: rays(models.kunz_inequalities(n)), range(7, 15)),
    "normal": (normal, range(8, 18)),
    "betti": (betti, range(8, 18)),
    "depth": (depth, range(8, 15)),
    "apery-set": (apery_size, range(3, 9)),
    "frobenius-near-fractions": (near_fractions, (4, 5, 6, 7)),
}
