#!/usr/bin/env python3
"""Inputs that have names, and the toolbox of constructions, ideals and elements, each beside its peer in the same run.

Usage: named.py [PART...]. With the variable BASELINE set to another build of apery, `frontier` times that too.
"""

import functools
import itertools
import json
import math
import operator
import os
import random
import subprocess
import sys
from collections.abc import Callable

import peers
from measure import measure
from peers import models, random_numerical, timed


def kimura(leaves: int) -> peers.Matrix:
    flows = (g for g in itertools.product(range(4), repeat=leaves) if not functools.reduce(operator.xor, g))
    return [[int(g[i] == x) for i in range(leaves) for x in range(4)] for g in flows]


def large_models() -> None:
    for name, generators in [("3x4x4 tables", models.table(3, 4, 4)), ("Kimura on four leaves", kimura(4))]:
        basis, theirs = timed(functools.partial(peers.four_ti_two, "markov", mat=models.transposed(generators)))
        ours = measure("presentation", generators)
        assert len(ours.answer["relations"]) == len(basis)
        print(
            f"{name}, {len(basis)} moves: 4ti2 {theirs:.2f} s, apery {ours}, {theirs / ours.seconds:.0f}x", flush=True
        )


def veronese() -> None:
    for degree in (4, 5):
        try:
            ours = measure("betti", models.veronese(3, degree), "--characteristic", 32003, "--timeout", 60)
            print(
                f"Betti numbers of the Veronese surface of degree {degree}: {ours}, {ours.answer['totals']}", flush=True
            )
        except subprocess.CalledProcessError:
            print(f"Betti numbers of the Veronese surface of degree {degree}: nothing in a minute")


def families() -> None:
    named = {
        "the 66th Mersenne semigroup": [2 ** (66 + i) - 1 for i in range(66)],
        "2^(57-i)*3^i": [2 ** (57 - i) * 3**i for i in range(58)],
        "1,000 consecutive numbers of 30 digits": list(range(10**29, 10**29 + 1000)),
        **{f"four squares from n = {n}": [(n + i) ** 2 for i in range(4)] for n in (10**4, 10**5, 10**6)},
    }
    for name, generators in named.items():
        try:
            print(
                f"{name}: {measure('info', generators, '--fields', 'frobenius_number,genus', '--timeout', 20)}",
                flush=True,
            )
        except subprocess.CalledProcessError:
            print(f"{name}: nothing in 20 s")


def beside_the_baseline(name: str, *question: object) -> None:
    ours = measure(*question)
    print(f"{name}: {ours}", flush=True)
    if baseline := os.environ.get("BASELINE"):
        output, theirs = timed(peers.run, [baseline, *map(str, question), "--format", "json"])
        assert json.loads(output) == ours.answer
        print(f"  the baseline: {theirs:.1f} s, {theirs / ours.seconds:.1f}x", flush=True)


def frontier() -> None:
    beside_the_baseline("the census up to genus 58", "census", "--genus", 58)
    for count in (10, 11):
        beside_the_baseline(f"{count} generators of 20 digits", "frobenius", random_numerical(count, 20, "0"))
    generators = random_numerical(16, 20, "0")
    print(f"a factorization in 16 generators of 20 digits: {measure('member', generators, '--element', 10**23 + 7)}")


def furthest() -> None:
    for count in (12, 13):
        print(f"{count} generators of 20 digits: {measure('frobenius', random_numerical(count, 20, '0'))}", flush=True)


def against_gap(name: str, key: str, start: int, question: Callable[[int], tuple[str, list[object]]]) -> None:
    """Grows the size from `start` until GAP needs a second. `question` gives GAP's code for `key`, and our arguments."""
    size = start
    while True:
        code, arguments = question(size)
        value, milliseconds = json.loads(peers.gap(f"t := Runtime();; v := {code};; Print([v, Runtime() - t]);"))
        if milliseconds > 1000:
            break
        size += size // 2
    ours = measure(*arguments, "--fields", key)
    found = [record[key] for record in ours.answer["elements"]] if "elements" in ours.answer else ours.answer[key]
    assert found == value, name
    theirs = milliseconds / 1000
    print(f"{name}, size {size}: GAP {theirs:.2f} s, apery {ours}, {theirs / ours.seconds:.0f}x", flush=True)


def five_generators(multiplicity: int, seed: int = 0) -> peers.Vector:
    rng = random.Random(f"{multiplicity}-{seed}")
    while True:
        generators = [multiplicity, *sorted(rng.sample(range(multiplicity + 1, 3 * multiplicity), 4))]
        if math.gcd(*generators) == 1:
            return generators


def ideals() -> None:
    def intersection(m: int) -> tuple[str, list[object]]:
        s, t = five_generators(m), five_generators(m + 1)
        code = f"MinimalGenerators(Intersection(NumericalSemigroup({s}), NumericalSemigroup({t})))"
        return code, ["info", f"intersection({s}, {t})"]

    def quotient(m: int) -> tuple[str, list[object]]:
        s = five_generators(m)
        return f"MinimalGenerators(NumericalSemigroup({s}) / 7)", ["info", f"quotient({s}, 7)"]

    def trace(m: int) -> tuple[str, list[object]]:
        s = five_generators(m)
        return f"MinimalGenerators(TraceIdeal(NumericalSemigroup({s})))", ["ideal", s, "--of", "K + (S - K)"]

    def hilbert(m: int) -> tuple[str, list[object]]:
        s = five_generators(m)
        values = "m -> List([0..ReductionNumber(m)], n -> HilbertFunctionOfIdealOfNumericalSemigroup(n, m))"
        return f"CallFuncList({values}, [MaximalIdeal(NumericalSemigroup({s}))])", ["info", s]

    against_gap("intersection", "minimal_generators", 300, intersection)
    against_gap("quotient", "minimal_generators", 1000, quotient)
    against_gap("trace", "ideal_generators", 200, trace)
    against_gap("Hilbert function", "hilbert_function", 40, hilbert)


def elements() -> None:
    generators = [31, 47, 53, 68]

    def up_to(function: str, bound: int) -> tuple[str, list[object]]:
        values = f"s -> List(Filtered([1..{bound}], n -> n in s), n -> {function})"
        code = f"CallFuncList({values}, [NumericalSemigroup({generators})])"
        return code, ["element", generators, "--element", f"1..{bound}"]

    for field, function, start in [
        ("delta_set", "List(DeltaSetOfFactorizationsElementWRTNumericalSemigroup(n, s), x -> x)", 1200),
        ("catenary_degree", "CatenaryDegree(n, s)", 500),
        ("omega_primality", "OmegaPrimality(n, s)", 120),
    ]:
        against_gap(field, field, start, functools.partial(up_to, function))
    for bound in (10**5, 10**6):
        print(
            f"lengths up to {bound}: {measure('element', generators, '--element', f'0..{bound}', '--fields', 'min_length,max_length')}"
        )


PARTS = {part.__name__: part for part in (large_models, veronese, families, frontier, furthest, ideals, elements)}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
