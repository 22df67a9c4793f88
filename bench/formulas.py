#!/usr/bin/env python3
"""Holds the formulas of seeded families to direct values, up to ten times their start. Exits 0 if none is contradicted.

Where that is too many values, the first ones and seeded runs among the others are taken.
"""

import argparse
import random
import subprocess
import sys
from fractions import Fraction
from typing import Any

from measure import measure

FIELDS = ["frobenius_number", "genus", "type", "symmetric"]
RUN = 20_000
LIMIT_STATUS = 3


def family(rng: random.Random) -> str:
    def linear() -> str:
        return f"{rng.randint(1, 4)}n+{rng.randint(0, 12)}"

    constant = rng.randint(1001, 3000)
    shapes = [
        f"{rng.randint(2, 12)}, {linear()}, {constant}",
        f"{rng.randint(3, 9)}, {linear()}, {linear()}, {constant}",
        f"{rng.randint(2, 9)}, n^2+{rng.randint(0, 9)}, {constant}",
        f"n, n+{rng.randint(1, 3)}, n+{rng.randint(4, 90)}",
        f"{linear()}, {linear()}, {linear()}",
        f"{rng.randint(3, 40)}, {linear()}, {linear()}",
        f"n, {linear()}, n^2+{rng.randint(1, 30)}",
    ]
    return rng.choice(shapes)


def runs(start: int, rng: random.Random) -> list[range]:
    end = max(10 * start, start + 1000)
    if end - start <= 5 * RUN:
        return [range(start, end + 1)]
    return [range(first, first + RUN) for first in [start, *(rng.randrange(start, end - RUN) for _ in range(4))]]


def contradiction(text: str, field: str, formula: Any, rng: random.Random) -> int | None:
    polynomials = [own and list(map(Fraction, own)) for own in formula["polynomials"]]
    for run in runs(formula["from"], rng):
        for row in measure("family", text, "--n", f"{run[0]}..{run[-1]}", "--fields", field, runs=0).answer["rows"]:
            own = polynomials[row["n"] % formula["period"]]
            if row.get(field) != (own and sum(c * row["n"] ** power for power, c in enumerate(own))):
                return int(row["n"])
    return None


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="0")
    parser.add_argument("--count", type=int, default=200, help="of formulas")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    found = refused = contradicted = 0
    while found < options.count:
        text, field = family(rng), rng.choice(FIELDS)
        try:
            formula = measure("family", text, "--formula", field, runs=0).answer
        except subprocess.CalledProcessError as error:
            refused += error.returncode == LIMIT_STATUS
            continue
        found += 1
        if (n := contradiction(text, field, formula, rng)) is not None:
            contradicted += 1
            print(f"{field} of {text}, from {formula['from']}: fails at {n}", flush=True)
    print(f"{contradicted} of {found} formulas are contradicted; {refused} more families met a limit")
    return contradicted > 0


if __name__ == "__main__":
    sys.exit(main())
