#!/usr/bin/env python3
"""Large cones that have names, each beside Normaliz in the same run. Normaliz gets a minute for each."""

import re
from collections.abc import Iterator

import peers
from measure import beside_normaliz
from peers import Matrix, models
from sweeps.questions import Question, field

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
    yield "whether 5×4×3 tables are normal", normal(models.table(5, 4, 3))


if __name__ == "__main__":
    beside_normaliz(questions(), PEER_SECONDS)
