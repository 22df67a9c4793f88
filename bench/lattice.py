#!/usr/bin/env python3
"""Holds the search of the lattice to the table, for the Frobenius numbers of 12 to 16 random generators.

Exits 0 if they agree on at least 50 inputs, and differ on none. An input that the search refuses counts for nothing.
"""

import argparse
import subprocess
import sys

from measure import Measurement, measure
from peers import random_numerical

#: For each number of generators, the digits of each input. The search takes far longer for each further generator.
DIGITS = {
    12: [5, 6, 7, 8, 9] * 4,
    13: [5, 6, 7, 8, 9] * 3,
    14: [5, 6, 7] * 3 + [8],
    15: [5, 5, 6, 7],
    16: [5, 5, 6],
}
LEAST_AGREEING = 50


def frobenius(generators: list[int], method: str) -> Measurement | None:
    try:
        return measure("frobenius", generators, "--method", method, "--explain", runs=0)
    except subprocess.CalledProcessError as error:
        if error.returncode != 2:
            raise
        return None


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="0")
    seed = parser.parse_args().seed
    agreeing = 0
    for count, lengths in DIGITS.items():
        for place, digits in enumerate(lengths):
            generators = random_numerical(count, digits, f"{seed}-{place}")
            search = frobenius(generators, "lattice")
            table = frobenius(generators, "table")
            if search is None or table is None:
                print(f"{count} generators of {digits} digits: refused", flush=True)
                continue
            assert "lattice" in search.answer["methods"] and table.answer["methods"] == ["table"], generators
            assert search.answer["frobenius_number"] == table.answer["frobenius_number"], generators
            agreeing += 1
            print(f"{count} generators of {digits} digits: the search {search}, the table {table}", flush=True)
    print(f"the search and the table agree on {agreeing} inputs")
    return agreeing < LEAST_AGREEING


if __name__ == "__main__":
    sys.exit(main())
