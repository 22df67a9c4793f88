#!/usr/bin/env python3
"""Large cones that have names, each beside Normaliz in the same run. Normaliz gets a minute for each."""

import re
from collections.abc import Iterator

import peers
from measure import beside_normaliz
from peers import Matrix, models
from sweeps.questions import Question, field, hilbert_basis

PEER_SECONDS = 60


def f_vector(m: int) -> Question:
    def peer() -> list[int]:
        output = peers.normaliz("FVector", inequalities=models.kunz_inequalities(m)).with_suffix(".out").read_text()
        return peers.integers(re.findall(r"f-vector.*:\n(.*)", output)[0])

    return Question(["cone", f"kunz_cone({m})", "--fields", "f_vector"], lambda answer: answer["f_vector"], peer)


def normal(generators: Matrix) -> Question:
    def peer() -> bool:
        output = peers.normaliz("IsIntegrallyClosed", normalization=generators).with_suffix(".out").read_text()
        return "is not integrally closed" not in output

    return field(generators, "normal", peer)


def questions() -> Iterator[tuple[str, Question]]:
    yield "the f-vector of kunz_cone(13)", f_vector(13)
    plane = [[1, 0], [618033988749894848204586, 10**24 - 1]]
    yield "a Hilbert basis in the plane, with 24 digits", hilbert_basis(f"saturation({plane})", cone=plane)
    yield "whether 5×4×3 tables are normal", normal(models.table(5, 4, 3))


if __name__ == "__main__":
    beside_normaliz(questions(), PEER_SECONDS)
