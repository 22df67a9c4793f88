#!/usr/bin/env python3
"""Times the planner beside both engines, over 2 to 1,000 generators of 2 to 30 digits.

The generators are random, near multiples of m/q for the least generator m and a small q, or in a few clusters.

Exits 0 if the answers agree and the planner never takes more than twice as long as the better engine.
"""

import argparse
import itertools
import math
import random
import subprocess
import sys
from collections.abc import Callable

from measure import Measurement, measure
from peers import random_numerical

COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 20, 100, 1000]
DIGITS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 30]
QUESTIONS = {"frobenius": ["frobenius"], "genus": ["info", "--fields", "genus"], "type": ["info", "--fields", "type"]}


def near_fractions(count: int, digits: int, rng: random.Random) -> list[int]:
    m, q = rng.randrange(10 ** (digits - 1), 10**digits), rng.randrange(2, 13)
    error = rng.choice([10, 100, 1000])
    return [m] + [m * rng.randrange(q + 1, 3 * q + 1) // q + rng.randrange(error) for _ in range(count - 1)]


def in_clusters(count: int, digits: int, rng: random.Random) -> list[int]:
    """About a few centres, which are random or evenly spaced."""
    m, step = rng.randrange(10 ** (digits - 1), 10**digits), 10 ** rng.randrange(1, digits)
    spaced = [m + place * (step + m % step) for place in range(rng.randrange(2, 9))]
    centres = rng.choice([spaced, [rng.randrange(m, 3 * m) for _ in spaced]])
    error = rng.choice([10, 100, 1000])
    return [centres[place % len(centres)] + rng.randrange(error) for place in range(count)]


def coprime(draw: Callable[[int, int, random.Random], list[int]]) -> Callable[[int, int, str], list[int]]:
    def generators(count: int, digits: int, seed: str) -> list[int]:
        rng = random.Random(f"{count}-{digits}-{seed}")
        while math.gcd(*(drawn := draw(count, digits, rng))) > 1:
            pass
        return sorted(drawn)

    return generators


SHAPES = {"random": random_numerical, "fractions": coprime(near_fractions), "clusters": coprime(in_clusters)}


def attempt(arguments: list[object], method: str, seconds: float) -> Measurement | None:
    try:
        return measure(*arguments, "--method", method, "--timeout", seconds, runs=3)
    except subprocess.CalledProcessError as error:
        if error.returncode != 3:
            raise
        return None


def ratio(arguments: list[object], seconds: float) -> float | None:
    """The planner's time over the better engine's, or None if nothing answers within `seconds`."""
    planned = attempt(arguments, "auto", 2 * seconds)
    # An engine that is slower than the planner need not finish.
    cap = min(seconds, planned.seconds + 0.01) if planned else seconds
    engines = [found for method in ("table", "groebner") if (found := attempt(arguments, method, cap))]
    if planned is None:
        return math.inf if engines else None
    assert all(engine.output == planned.output for engine in engines), arguments
    return planned.seconds / min(found.seconds for found in [planned, *engines])


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="*", help=", ".join(QUESTIONS))
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--seed", default="0")
    parser.add_argument("--seconds", type=float, default=2, help="the time that an engine gets")
    options = parser.parse_args()
    worst = 0.0
    for shape, name in itertools.product(options.shapes, options.questions or QUESTIONS):
        print(f"{name}, {shape}\n{'':10}" + "".join(f"{digits:5}" for digits in DIGITS))
        for count in COUNTS:
            row = []
            for digits in DIGITS:
                found = ratio([*QUESTIONS[name], SHAPES[shape](count, digits, options.seed)], options.seconds)
                if found is None:
                    break
                row.append(found)
            print(f"{count:10}" + "".join(f"{found:5.1f}" for found in row), flush=True)
            worst = max([worst, *row])
    print(f"the planner takes at most {worst:.2f} times as long as the better engine")
    return worst > 2


if __name__ == "__main__":
    sys.exit(main())
