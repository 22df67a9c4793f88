"""Affine semigroups that people study by name, as lists of generators."""

import itertools

Matrix = list[list[int]]


def transposed(rows: Matrix) -> Matrix:
    return [list(column) for column in zip(*rows, strict=True)]


def margins(levels: tuple[int, ...], facets: list[tuple[int, ...]]) -> Matrix:
    """A hierarchical model: one generator for each cell of a table, one coordinate for each margin."""
    rows = [(f, v) for f in facets for v in itertools.product(*(range(levels[i]) for i in f))]
    cells = itertools.product(*map(range, levels))
    return [[int(tuple(cell[i] for i in f) == v) for f, v in rows] for cell in cells]


def table(*levels: int) -> Matrix:
    """Tables with all margins of one dimension less fixed. Two levels give a Segre embedding."""
    return margins(levels, list(itertools.combinations(range(len(levels)), len(levels) - 1)))


def binary_cycle(n: int) -> Matrix:
    return margins((2,) * n, [(i, (i + 1) % n) for i in range(n)])


def veronese(variables: int, degree: int) -> Matrix:
    return [
        [c.count(i) for i in range(variables)]
        for c in itertools.combinations_with_replacement(range(variables), degree)
    ]


def curve(points: int) -> Matrix:
    """The rational normal curve."""
    return [[1, i] for i in range(points)]


def hypersimplex(n: int, k: int) -> Matrix:
    """For k = 2, the edge ring of the complete graph."""
    return [[int(i in c) for i in range(n)] for c in itertools.combinations(range(n), k)]


def magic_equations(n: int) -> Matrix:
    """Equations whose solutions ≥ 0 are the magic squares."""
    lines = [[(i, j) for j in range(n)] for i in range(n)] + [[(i, j) for i in range(n)] for j in range(n)]
    lines += [[(i, i) for i in range(n)], [(i, n - 1 - i) for i in range(n)]]
    return [[((i, j) in line) - (i == 0) for i in range(n) for j in range(n)] for line in lines[1:]]


def cross_polytope(dimension: int) -> Matrix:
    """The cone over the unit vectors and their opposites."""
    return [[*(sign * (c == axis) for c in range(dimension)), 1] for axis in range(dimension) for sign in (1, -1)]


def kunz_inequalities(m: int) -> Matrix:
    """x_i + x_j ≥ x_(i+j), with indices from 1 to m − 1 and taken modulo m."""
    sums = [(i, j) for i in range(1, m) for j in range(i, m) if (i + j) % m]
    return [[(r == i) + (r == j) - (r == (i + j) % m) for r in range(1, m)] for i, j in sums]


def linear_orders(n: int) -> Matrix:
    """The vertices of the linear ordering polytope, at height 1."""
    pairs = list(itertools.combinations(range(n), 2))
    return [[int(order[i] < order[j]) for i, j in pairs] + [1] for order in itertools.permutations(range(n))]
