#!/usr/bin/env python3
"""Systems that have names, each beside Normaliz in the same run. Normaliz gets a minute for each."""

import random
from collections.abc import Iterator

from measure import beside_normaliz
from peers import Vector
from sweeps import points
from sweeps.questions import Question, solved

PEER_SECONDS = 60
#: The monoisotopic masses of the 19 residues of amino acids that differ in mass, in units of 10^-5 daltons.
RESIDUES = [
    *[5702146, 7103711, 8703203, 9705276, 9906841, 10104768, 10300919, 11308406, 11404293, 11502694],
    *[12805858, 12809496, 12904259, 13104049, 13705891, 14706841, 15610111, 16306333, 18607931],
]


def peptides(low: int) -> Question:
    return solved([], [[*RESIDUES, -low], [*(-mass for mass in RESIDUES), low + 1000]])


def queens(n: int) -> Question:
    def line(direction: Vector, value: int) -> Vector:
        return [int(direction[0] * i + direction[1] * j == value) for i in range(n) for j in range(n)]

    once = [[*line(direction, value), -1] for direction in ([1, 0], [0, 1]) for value in range(n)]
    diagonals = [line([1, 1], value) for value in range(2 * n - 1)] + [
        line([1, -1], value) for value in range(1 - n, n)
    ]
    return solved(once, [[*(-x for x in diagonal), 1] for diagonal in diagonals])


def questions() -> Iterator[tuple[str, Question]]:
    rng = random.Random(0)
    yield "16 sparse vectors in dimension 8: membership", points.sparse_member(rng, 8)
    yield "28 sparse vectors in dimension 14: membership", points.sparse_member(rng, 14)
    yield "cuww1 at its Frobenius number", solved([[12223, 12224, 36674, 61119, 85569, -89643481]], [])
    yield "market split, 4 equations in 32 unknowns", points.market_split(rng, 32)
    yield "exact cover of 45 points by 135 triples", points.exact_cover(rng, 15)
    yield "8 queens", queens(8)
    yield "peptides within 0.01 Da of 1,000.5 Da", peptides(100_050_000)
    yield "the same of 1,500.7 Da", peptides(150_070_000)


if __name__ == "__main__":
    beside_normaliz(questions(), PEER_SECONDS)
