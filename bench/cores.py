#!/usr/bin/env python3
"""What a second core gives, on runs of about a second or more. Usage: cores.py [WORD...], to pick runs by name."""

import os
import random
import sys
import tempfile

from measure import measure
from peers import models, random_numerical, random_simplicial


def runs(batch: str) -> dict[str, list[object]]:
    squares = [(10**6 + i) ** 2 for i in range(4)]
    return {
        "Frobenius number, 11 generators of 20 digits": ["frobenius", random_numerical(11, 20, "0")],
        "Frobenius number by the table, 100 generators of 9 digits": ["frobenius", random_numerical(100, 9, "0")],
        "Frobenius number, four squares": ["frobenius", squares],
        "genus, 9 generators of 20 digits": ["info", random_numerical(9, 20, "0"), "--fields", "genus"],
        "type, 9 generators of 20 digits": ["info", random_numerical(9, 20, "0"), "--fields", "type"],
        "presentation, 10 generators of 20 digits": ["presentation", random_numerical(10, 20, "0")],
        "presentation by the table, 20 generators of 7 digits": ["presentation", random_numerical(20, 7, "0")],
        "Apéry set, 6 generators of 8 digits": ["set", random_numerical(6, 8, "0")],
        "affine Apéry set, dimension 4": ["set", random_simplicial(4, 9, 30, "0"), "--count"],
        "Markov basis, 3x3x7 tables": ["presentation", models.table(3, 3, 7)],
        "Graver basis, monomial curve": ["graver", models.curve(15)],
        "Hilbert basis, dimension 6": ["info", f"saturation({points(6, 12, 15)})", "--fields", "embedding_dimension"],
        "Betti numbers, Veronese surface of degree 5": ["betti", models.veronese(3, 5)],
        "Betti numbers, 16 generators of 3 digits": ["betti", random_numerical(16, 3, "0")],
        "lengths up to 3*10^6": ["element", [31, 47, 53, 68], "--element", "0..3*10^6", "--fields", "max_length"],
        "census, genus 55": ["census", "--genus", 55],
        "census, by type": ["census", "--genus", 34, "--by", "type"],
        "census, Arf": ["census", "--genus", 220, "--where", "arf"],
        "census, saturated": ["census", "--frobenius", 300, "--where", "saturated"],
        "census, oversemigroups": ["census", "--containing", "17,19"],
        "census, complete intersections": ["census", "--frobenius", 1099, "--where", "complete_intersection"],
        "family, period 300": ["family", "n, n+1, n+300", "--formula", "frobenius_number"],
        "batch": ["batch", batch, "--fields", "frobenius_number,genus,type"],
    }


def points(dimension: int, count: int, side: int) -> list[list[int]]:
    rng = random.Random(0)
    return [[rng.randrange(1, side) for _ in range(dimension)] for _ in range(count)]


if __name__ == "__main__":
    with tempfile.NamedTemporaryFile("w") as lines:
        lines.writelines(f"1009 {' '.join(map(str, row))}\n" for row in points(4, 200_000, 1000))
        lines.flush()
        for name, arguments in runs(lines.name).items():
            if all(word in name for word in sys.argv[1:]):
                one, two = (measure(*arguments, "--output", os.devnull, "--threads", n, runs=1) for n in (1, 2))
                print(f"{name}: {one.seconds:.2f} s, {two.seconds:.2f} s, {one.seconds / two.seconds:.2f}x", flush=True)
