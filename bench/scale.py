#!/usr/bin/env python3
"""Time and peak memory where no peer finishes, and their growth at ten times the size."""

import itertools
import math
import os
import random
import subprocess
import sys

from measure import measure
from peers import models, random_numerical, timed


def frontier() -> None:
    print(
        f"11 generators of 10 digits within 1 GiB: {measure('frobenius', random_numerical(11, 10, '0'), '--max-memory', '1G')}"
    )
    for count in (12, 13, 100, 1000):
        try:
            print(
                f"{count} generators of 10 digits: {measure('frobenius', random_numerical(count, 10, '0'), '--timeout', 60)}",
                flush=True,
            )
        except subprocess.CalledProcessError:
            print(f"{count} generators of 10 digits: no answer in 60 s")
            break


def staircases() -> None:
    """The variable APERY_BEFORE may name an earlier build, which then runs beside this one."""
    earlier = os.environ.get("APERY_BEFORE")
    for field, count in itertools.product(("genus", "type"), (9, 10)):
        arguments = ["info", random_numerical(count, 20, "0"), "--fields", field]
        ours = measure(*arguments)
        line = f"the {field} of {count} generators of 20 digits: {ours}"
        if earlier:
            before = measure(*arguments, program=earlier)
            assert before.answer == ours.answer
            line += f"; before {before}: {before.seconds / ours.seconds:.1f}×"
        print(line, flush=True)


def counts() -> None:
    for count, length in ((10, 5), (15, 4), (30, 3)):
        ours = measure("factorizations", random_numerical(count, length, "1"), "--element", 10**35, "--count")
        print(f"factorizations of 10^35 in {count} generators of {length} digits: {ours}")
    ours = measure("factorizations", models.table(5, 5), "--element", [1000] * 10, "--count")
    print(f"5×5 tables with margins of 1,000: {ours}")


def digits() -> None:
    for length in (1000, 10_000, 30_000):
        generators = random_numerical(4, length, "0")
        a, b = generators[:2]
        product = min(timed(lambda a=a, b=b: a * b)[1] for _ in range(20))
        ours = measure("frobenius", *generators)
        print(f"4 generators of {length} digits: {ours}; one product of two of them in Python: {product * 1e6:.0f} µs")


def clusters() -> None:
    rng = random.Random(0)
    for step_digits, error in itertools.product((5, 7, 9, 11), (10, 100)):
        generators = [0]
        while math.gcd(*generators) != 1:
            least, step = rng.randrange(10**12, 10**13), rng.randrange(10 ** (step_digits - 1), 10**step_digits)
            generators = [least + place * step + rng.randrange(error) for place in range(8)]
        ours = measure("frobenius", generators)
        print(f"8 terms of 13 digits, a step of {step_digits} digits and errors below {error}: {ours}")
    for digits in (40, 100):
        squares = [(10 ** (digits // 2) + place) ** 2 for place in range(4)]
        print(f"4 consecutive squares of {digits} digits: {measure('frobenius', squares)}")


def listing() -> None:
    for exponent in (7, 8):
        rng = random.Random(exponent)
        generators = [10**exponent, *(rng.randrange(10**exponent, 10 ** (exponent + 1)) for _ in range(9))]
        print(f"the Apéry set of multiplicity 10^{exponent}: {measure('set', generators, '--output', os.devnull)}")


def betti() -> None:
    for shape in ((12, 3), (4, 60)):
        ours = measure("betti", random_numerical(*shape, "0"))
        print(
            f"Betti numbers of {shape[0]} generators of {shape[1]} digits: {ours}, {sum(ours.answer['totals'])} in all"
        )


PARTS = {
    "frontier": frontier,
    "staircases": staircases,
    "counts": counts,
    "clusters": clusters,
    "digits": digits,
    "listing": listing,
    "betti": betti,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
