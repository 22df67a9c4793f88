"""Families of lattice points of polyhedra, all beside Normaliz."""

from random import Random

from peers import Matrix, models, unit

from .questions import Family, Question, cheapest, combination, listed, member, solved, sparse, subsets


def sparse_member(rng: Random, n: int) -> Question:
    generators = sparse(rng, n, 2 * n, 7)
    element = combination(rng, generators, 2)
    element[0] += rng.randrange(2)
    return member(generators, element)


def sparse_fibre(rng: Random, n: int) -> Question:
    generators = sparse(rng, n, 2 * n + 2, 3)
    return listed(generators, combination(rng, generators, 2))


def sparse_program(rng: Random, n: int) -> Question:
    generators = sparse(rng, n, 2 * n + 2, 5)
    return cheapest(generators, combination(rng, generators, 2), [rng.randint(-9, 9) for _ in generators])


def dense(rng: Random, rows: int, count: int, digits: int) -> Matrix:
    return [[rng.randrange(10 ** (digits - 1), 10**digits) for _ in range(rows)] for _ in range(count)]


def dense_member(rng: Random, n: int) -> Question:
    generators = dense(rng, rng.randint(2, 3), n, rng.choice([4, 9, 25]))
    element = combination(rng, generators, 3)
    element[0] += rng.randrange(2)
    return member(generators, element)


def dense_fibre(rng: Random, n: int) -> Question:
    generators = dense(rng, rng.randint(1, 2), n, rng.choice([3, 6, 12]))
    return listed(generators, combination(rng, generators, 3))


def hard_knapsack(rng: Random, n: int) -> Question:
    """Aardal and Lenstra's kind: each generator is near a small multiple of one large number."""
    large = rng.randrange(10_000, 20_000)
    generators = [[large * rng.randint(1, 8) + rng.randint(-10, 10)] for _ in range(n)]
    return listed(generators, [large * rng.randint(10, 30) + rng.randint(-200, 200)])


def window(rng: Random, n: int) -> Question:
    masses = [a for [a] in dense(rng, 1, n, 7)]
    low = 8 * sum(masses) // n
    return solved([], [[*masses, -low], [*(-a for a in masses), low + 1000]])


def market_split(rng: Random, n: int) -> Question:
    """Cornuéjols and Dawande's dense equations in 0 and 1."""
    rows = [[rng.randrange(100) for _ in range(n)] for _ in range(max(1, round(n / 10)) + 1)]
    return solved([[*row, -(sum(row) // 2)] for row in rows], [[*unit(i, n, -1), 1] for i in range(n)])


def exact_cover(rng: Random, n: int) -> Question:
    return listed(subsets(rng, 3 * n, 9 * n, 3), [1] * (3 * n))


def graph_degrees(rng: Random, n: int) -> Question:
    edges = subsets(rng, n, 2 * n + 2, 2)
    return listed(edges, combination(rng, edges, 1))


def table_member(rng: Random, n: int) -> Question:
    generators = models.table(*[(2, 3, 3), (3, 3, 3), (3, 3, 4), (3, 4, 4), (4, 4, 4)][n])
    return member(generators, combination(rng, generators, 1))


def unbounded(rng: Random, n: int) -> Question:
    rows = [[*(rng.randint(-5, 5) for _ in range(n)), -rng.randint(1, 30)] for _ in range(2)]
    return solved(rows[:1], rows[1:], "HilbertBasis")


FAMILIES: dict[str, Family] = {
    "member": (sparse_member, range(4, 15)),
    "fibre": (sparse_fibre, range(3, 12)),
    "program": (sparse_program, range(3, 12)),
    "member-dense": (dense_member, range(5, 20, 2)),
    "fibre-dense": (dense_fibre, range(4, 16, 2)),
    "knapsack-hard": (hard_knapsack, range(4, 11)),
    "window": (window, range(6, 20, 2)),
    "market-split": (market_split, range(12, 40, 4)),
    "exact-cover": (exact_cover, range(3, 20, 2)),
    "graph-degrees": (graph_degrees, range(6, 24, 2)),
    "member-table": (table_member, range(5)),
    "unbounded": (unbounded, range(3, 9)),
}
