"""Families of toric ideals and integer programs of uneven shapes, all beside 4ti2."""

import itertools
from functools import partial
from operator import itemgetter
from random import Random

import peers
from peers import Matrix, models, unit

from .numerical import shaped
from .questions import Family, Question, basis, combination, sparse, subsets


def lawrence(rng: Random, n: int) -> Matrix:
    """Its Markov basis is the Graver basis of two random rows."""
    count = n // 2 + 1
    lifted = [[rng.randint(1, 9), rng.randint(0, 9), *unit(i, count)] for i in range(count)]
    return lifted + [[0, 0, *unit(i, count)] for i in range(count)]


def repeated(rng: Random, n: int) -> Matrix:
    """A few columns, each many times."""
    distinct = [[1, rng.randrange(4)] for _ in range(3)]
    return rng.choices(distinct, k=2 * n)


def flows(rng: Random, n: int) -> Matrix:
    """The arcs of a network with no cycle."""
    nodes = n // 2 + 2
    arcs = rng.sample(list(itertools.combinations(range(nodes), 2)), min(n + 4, nodes * (nodes - 1) // 2))
    return [[int(tail <= cut < head) for cut in range(nodes - 1)] for tail, head in arcs]


def gapped_curve(rng: Random, n: int) -> Matrix:
    return [[1, i] for i in sorted(rng.sample(range(4 * n), n // 2 + 2))]


def blocks(rng: Random, n: int) -> Matrix:
    """Independent parts, and one row that joins them."""
    count = n // 4 + 1
    return [[*unit(block, count, rng.randint(1, 5)), rng.randint(0, 2)] for block in range(count) for _ in range(3)]


def mixed_scales(rng: Random, n: int) -> Matrix:
    return [[rng.randint(1, 3), rng.randrange(30), rng.randrange(10 ** rng.randint(1, 3))] for _ in range(n // 3 + 3)]


def hypergraph(rng: Random, n: int) -> Matrix:
    return subsets(rng, n // 2 + 3, n + 2, rng.randint(2, 3))


def partitions(rng: Random, n: int) -> Matrix:
    return [[a] for a in rng.sample(range(1, 2 * n), n // 2 + 1)]


def numbers(rng: Random, n: int) -> Matrix:
    return [[a] for a in shaped(rng, n // 2 + 1)]


def configuration(rng: Random, n: int) -> Matrix:
    shapes = [lawrence, repeated, flows, gapped_curve, blocks, mixed_scales, hypergraph, partitions, numbers]
    return rng.choice(shapes)(rng, n)


def of_a_shape(command: str, rng: Random, n: int) -> Question:
    return basis(command, configuration(rng, n))


def groebner(rng: Random, n: int) -> Question:
    """By lex, or by random weights and then lex."""
    generators = configuration(rng, n)
    count = len(generators)
    rows = [unit(i, count) for i in range(count)]
    if rng.randrange(2):
        rows = [[rng.randint(1, 50) for _ in generators], *rows[:-1]]
    # The command's matrix has a column for each x, too.
    width = len(generators[0])
    matrix = [unit(i, width + count) for i in range(width)] + [[0] * width + row for row in rows]
    return Question(
        ["groebner", generators, "--toric", "--order-matrix", matrix],
        lambda answer: sorted([p - q for p, q in zip(b["lead"], b["trail"], strict=True)] for b in answer["basis"]),
        lambda: sorted(peers.four_ti_two("groebner", mat=models.transposed(generators), cost=rows)),
    )


def least_cost(rng: Random, generators: Matrix, top: int) -> Question:
    start = [rng.randint(0, top) for _ in generators]
    costs = [rng.randint(1, 99) for _ in generators]
    matrix = models.transposed(generators)
    element = [sum(a * x for a, x in zip(row, start, strict=True)) for row in matrix]

    def peer() -> int:
        [best] = peers.four_ti_two("minimize", mat=matrix, cost=[costs], zsol=[start])
        return sum(c * x for c, x in zip(costs, best, strict=True))

    return Question(["factorizations", generators, "--element", element, "--minimize", costs], itemgetter("cost"), peer)


def normal_form(rng: Random, n: int) -> Question:
    """By lex, it is the first factorization."""
    generators = configuration(rng, n)
    matrix, count = models.transposed(generators), len(generators)
    element = combination(rng, generators, 20)

    def peer() -> bool:
        return bool(peers.four_ti_two("groebner", mat=matrix, cost=[unit(i, count) for i in range(count)]))

    return Question(
        ["normal-form", generators, "--order", "lex", "--element", element],
        lambda answer: not any(answer["exponents"][: len(element)]),
        peer,
    )


def lattice(rng: Random, n: int) -> Question:
    """Of degree 0, and seldom saturated."""
    rows = [[*row, -sum(row)] for row in ([rng.randint(-2, 2) for _ in range(n)] for _ in range(n // 2 + 1))]
    command, job, key = rng.choice([("presentation", "markov", "relations"), ("graver", "graver", "basis")])
    return Question(
        [command, f"lattice({rows})"], lambda answer: len(answer[key]), lambda: len(peers.four_ti_two(job, lat=rows))
    )


def hilbert_basis(rng: Random, n: int) -> Question:
    rows = [[x - y for x, y in zip(*pair, strict=True)] for pair in (sparse(rng, 2 * n, 2, 3) for _ in range(n // 2))]
    # So the ones are a solution, and there is a generator.
    rows = [[*row, -sum(row)] for row in rows]
    return Question(
        ["info", f"equations({rows})", "--fields", "minimal_generators"],
        itemgetter("minimal_generators"),
        lambda: sorted(peers.four_ti_two("hilbert", mat=rows)),
    )


FAMILIES: dict[str, Family] = {
    "markov-shapes": (partial(of_a_shape, "markov"), range(8, 40, 3)),
    "graver-shapes": (partial(of_a_shape, "graver"), range(6, 26, 2)),
    "circuits-shapes": (partial(of_a_shape, "circuits"), range(8, 40, 3)),
    "groebner": (groebner, range(8, 32, 2)),
    "normal-form": (normal_form, range(8, 32, 2)),
    "program-shapes": (
        lambda rng, n: least_cost(rng, configuration(rng, n), rng.choice([3, 50, 5000])),
        range(8, 40, 3),
    ),
    "transport": (lambda rng, n: least_cost(rng, models.table(n, rng.randint(3, n)), 30), range(4, 15)),
    "lattice": (lattice, range(4, 12)),
    "hilbert-sparse": (hilbert_basis, range(4, 12)),
}
