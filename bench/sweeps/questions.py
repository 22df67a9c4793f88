"""Questions that both apery and a peer answer, and random vectors to ask them of."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import itemgetter
from random import Random
from typing import Any

import peers
from peers import Matrix, Vector, models, unit


@dataclass
class Question:
    arguments: list[object]
    #: What to compare, from apery's answer in JSON; and the peer's call for the same value.
    read: Callable[[Any], object]
    peer: Callable[[], object]


Family = tuple[Callable[[Random, int], Question], Iterable[int]]


def sparse(rng: Random, dimension: int, count: int, top: int, share: float = 0.4) -> Matrix:
    vectors: Matrix = []
    while len(vectors) < count:
        vector = [rng.randint(1, top) * (rng.random() < share) for _ in range(dimension)]
        if any(vector) and vector not in vectors:
            vectors.append(vector)
    return vectors


def subsets(rng: Random, points: int, count: int, size: int) -> Matrix:
    chosen = rng.sample(list(itertools.combinations(range(points), size)), count)
    return [[int(i in subset) for i in range(points)] for subset in chosen]


def combination(rng: Random, generators: Matrix, top: int) -> Vector:
    times = [rng.randint(0, top) for _ in generators]
    return [sum(t * a for t, a in zip(times, row, strict=True)) for row in models.transposed(generators)]


def member(generators: Matrix, element: Vector) -> Question:
    return Question(
        ["member", generators, "--element", element],
        itemgetter("member"),
        lambda: bool(peers.normaliz_factorizations(generators, element)),
    )


def listed(generators: Matrix, element: Vector) -> Question:
    return Question(
        ["factorizations", generators, "--element", element],
        itemgetter("factorizations"),
        lambda: peers.normaliz_factorizations(generators, element),
    )


def cheapest(generators: Matrix, element: Vector, costs: Vector) -> Question:
    def peer() -> int | None:
        found = peers.normaliz_factorizations(generators, element)
        return min((sum(c * z for c, z in zip(costs, point, strict=True)) for point in found), default=None)

    return Question(["factorizations", generators, "--element", element, "--minimize", costs], itemgetter("cost"), peer)


def solved(equations: Matrix, inequalities: Matrix, goal: str = "LatticePoints") -> Question:
    """In natural numbers. Each row ends with its constant, as for Normaliz."""
    width = len((equations + inequalities)[0]) - 1

    def side(row: Vector) -> str:
        return " + ".join([*(f"{a}*x{i}" for i, a in enumerate(row[:-1], 1) if a), str(row[-1])])

    lines = [f"{side(row)} = 0" for row in equations] + [f"{side(row)} >= 0" for row in inequalities]
    lines.append(", ".join(f"x{i + 1}" for i in range(width)) + " in N")
    inputs = {"inhom_equations": equations, "inhom_inequalities": inequalities, "signs": [[1] * width]}
    given = {kind: rows for kind, rows in inputs.items() if rows}
    return Question(["solve", "; ".join(lines)], itemgetter("solutions"), lambda: peers.normaliz_points(goal, **given))


def basis(command: str, generators: Matrix) -> Question:
    words = {"markov": ["presentation"], "graver": ["graver"], "circuits": ["graver", "--circuits"]}[command]
    files = {"mat": models.transposed(generators)} | (
        {"sign": [[2] * len(generators)]} if command == "circuits" else {}
    )
    precision = "64" if max(map(max, generators)) < 1000 else "arb"
    return Question(
        [*words, generators],
        lambda answer: len(answer["relations" if command == "markov" else "basis"]),
        lambda: len(peers.four_ti_two(command, precision, **files)),
    )


def field(subject: object, name: str, peer: Callable[[], object]) -> Question:
    return Question(["info", subject, "--fields", name], itemgetter(name), peer)


def hilbert_basis(text: str, **inputs: Matrix) -> Question:
    return field(text, "minimal_generators", lambda: peers.normaliz_hilbert_basis(**inputs))


def rays(rows: Matrix) -> Question:
    inequalities = rows + [unit(i, len(rows[0])) for i in range(len(rows[0]))]
    return Question(
        ["cone", f"inequalities({rows})", "--fields", "extreme_rays"],
        itemgetter("extreme_rays"),
        lambda: peers.normaliz_block("SupportHyperplanes", "extreme rays", inequalities=inequalities),
    )
