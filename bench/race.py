#!/usr/bin/env python3
"""Times apery beside the fastest peer on the same inputs, random and named, and compares their answers.

Usage: race.py [GROUP...] [--seed WORD] [--target RATIO]. Needs peers/install. Exits 0 if every answer agrees,
no shape is slower than its peer, and each group's geometric mean of peer time / apery time reaches its target.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import peers
from measure import measure
from peers import models, random_numerical, random_simplicial, timed, unit
from sweeps.questions import combination

Shape = tuple[Any, ...]
#: apery's arguments, a test of its answer, and the peer's seconds.
Workload = tuple[list[Any], Callable[[Any], bool], float]


def table(shape: Shape, seed: str) -> Workload:
    generators = random_numerical(shape[0], shape[1], seed)
    output, seconds = timed(peers.run, [peers.compiled("round_robin"), *map(str, generators)])
    arguments = ["info", generators, "--fields", "frobenius_number,genus"]
    return arguments, lambda a: [a["frobenius_number"], a["genus"]] == peers.integers(output), seconds


def type_(shape: Shape, seed: str) -> Workload:
    generators = random_numerical(shape[0], shape[1], seed)
    value, seconds = peers.gap_timed("Type", generators)
    return ["info", generators, "--fields", "type"], lambda a: a["type"] == value, seconds


def groebner(shape: Shape, seed: str) -> Workload:
    generators = sorted(set(random_numerical(shape[0], shape[1], seed)))
    k = len(generators)
    tie = [unit(i, k + 1, -1) for i in reversed(range(1, k))]
    basis, seconds = timed(peers.paper_groebner, generators, k - 1, tie)

    def agrees(answer: Any) -> bool:
        return sorted([p - q for p, q in zip(b["lead"], b["trail"], strict=True)] for b in answer["basis"]) == sorted(
            basis
        )

    return ["groebner", generators, "--wrt", generators[-1]], agrees, seconds


def frobenius(shape: Shape, seed: str) -> Workload:
    generators = random_numerical(shape[0], shape[1], seed)
    value, seconds = timed(peers.frobby_frobenius, generators)
    return ["frobenius", generators], lambda a: a["frobenius_number"] == value, seconds


def affine(shape: Shape, seed: str) -> Workload:
    generators = random_simplicial(shape[0], shape[1], shape[2], seed)
    size, seconds = timed(lambda: peers.singular_staircase_size(peers.affine_corners(generators, shape[0])))
    return ["set", generators, "--count"], lambda a: a["size"] == size, seconds


def presentation(shape: Shape, seed: str) -> Workload:
    generators = random_numerical(shape[0], shape[1], seed)
    basis, seconds = timed(lambda: peers.four_ti_two("markov", mat=[generators]))
    return ["presentation", generators], lambda a: len(a["relations"]) == len(basis), seconds


def betti(shape: Shape, seed: str) -> Workload:
    generators = random_numerical(shape[0], shape[1], seed)
    totals, seconds = peers.macaulay2_betti_totals(generators)
    return ["betti", generators, "--characteristic", 32003], lambda a: a["totals"] == totals, seconds


def named_or_random(shape: Shape, seed: str) -> peers.Matrix:
    """A shape is a function of `models` and its arguments, or (dimension, points, side) for random points of a cube."""
    if isinstance(shape[0], str):
        named: peers.Matrix = getattr(models, shape[0])(*shape[1:])
        return named
    rng, (dimension, count, side) = random.Random(f"{shape}{seed}"), shape
    return [[rng.randrange(1, side) for _ in range(dimension)] for _ in range(count)]


def markov(shape: Shape, seed: str) -> Workload:
    generators = named_or_random(shape, seed)
    basis, seconds = timed(lambda: peers.four_ti_two("markov", mat=models.transposed(generators)))
    return ["presentation", generators], lambda a: len(a["relations"]) == len(basis), seconds


def graver(shape: Shape, seed: str) -> Workload:
    generators = named_or_random(shape, seed)
    basis, seconds = timed(lambda: peers.four_ti_two("graver", mat=models.transposed(generators)))
    return ["graver", generators], lambda a: len(a["basis"]) == len(basis), seconds


def saturation(shape: Shape, seed: str) -> Workload:
    rows = named_or_random(shape, seed)
    kind, construction = ("equations", "equations") if shape[0] == "magic_equations" else ("cone", "saturation")
    basis, seconds = timed(lambda: peers.normaliz_hilbert_basis(**{kind: rows}))
    arguments = ["info", f"{construction}({rows})", "--fields", "minimal_generators"]
    return arguments, lambda a: a["minimal_generators"] == basis, seconds


def cones(shape: Shape, seed: str) -> Workload:
    """Hilbert bases in many dimensions. A shape of numbers is (points, triples of them)."""
    if isinstance(shape[0], str):
        rows = named_or_random(shape, seed)
    else:
        rows = random.Random(f"{shape}{seed}").sample(models.hypersimplex(shape[0], 3), shape[1])
    kind = "inequalities" if shape[0] == "kunz_inequalities" else "normalization"
    basis, seconds = timed(lambda: peers.normaliz_hilbert_basis(**{kind: rows}))
    arguments = ["info", f"{kind}({rows})", "--fields", "minimal_generators"]
    return arguments, lambda a: a["minimal_generators"] == basis, seconds


def rays(shape: Shape, seed: str) -> Workload:
    """The rays of inequalities, or the number of facets of generators, whose forms depend on the equations."""
    rows, goal = named_or_random(shape, seed), "SupportHyperplanes"
    if shape[0] == "kunz_inequalities":
        found, seconds = timed(lambda: peers.normaliz_block(goal, "extreme rays", inequalities=rows))
        arguments: list[object] = ["cone", f"inequalities({rows})", "--fields", "extreme_rays"]
        return arguments, lambda a: a["extreme_rays"] == found, seconds
    found, seconds = timed(lambda: peers.normaliz_block(goal, "support hyperplanes", cone=rows))
    return ["cone", rows, "--fields", "facets"], lambda a: len(a["facets"]) == len(found), seconds


def series(shape: Shape, seed: str) -> Workload:
    """The Ehrhart series of a lattice polytope. One with a name comes at height 1."""
    points = named_or_random(shape, seed)
    vertices = [point[:-1] for point in points] if isinstance(shape[0], str) else points
    terms, seconds = timed(lambda: peers.normaliz_terms(20, polytope=vertices))
    return ["hilbert", f"polytope({vertices})", "--terms", 20], lambda a: a["terms"] == terms, seconds


def count(shape: Shape, seed: str) -> Workload:
    """The factorizations of a combination with coefficients of 20 digits."""
    if isinstance(shape[0], str):
        generators = named_or_random(shape, seed)
    else:
        generators = [[a] for a in random_numerical(shape[0], shape[1], seed)]
    element = combination(random.Random(f"{shape}{seed}"), generators, 10**20)
    value, seconds = timed(peers.latte_count, generators, element)
    return ["factorizations", generators, "--element", element, "--count"], lambda a: a["count"] == value, seconds


def resolution(shape: Shape, seed: str) -> Workload:
    is_named = isinstance(shape[0], str)
    generators = named_or_random(shape, seed) if is_named else [[a] for a in random_numerical(shape[0], shape[1], seed)]
    totals, seconds = peers.macaulay2_resolution(generators, 32003)
    return ["resolution", generators, "--characteristic", 32003], lambda a: a["totals"] == totals, seconds


def kinds(shape: Shape, seed: str) -> Workload:
    field, number = shape
    function = field.title().replace("_", "") + "NumericalSemigroupsWithFrobeniusNumber"
    count, milliseconds = json.loads(peers.gap(f"t:=Runtime();;Print([Length({function}({number})),Runtime()-t]);"))
    return ["census", "--frobenius", number, "--where", field], lambda a: a["count"] == count, milliseconds / 1000


# name: (workload, peer, target ratio, shapes). A shape is (generators, digits); affine: (dimension, inner, side).
GROUPS: dict[str, tuple[Callable[[Shape, str], Workload], str, float, list[Shape]]] = {
    "table": (table, "scalar round robin in C", 100, [(10, 8), (100, 7), (20, 8)]),
    "type": (type_, "GAP NumericalSgps", 2000, [(10, 5), (6, 5)]),
    "groebner": (groebner, "4ti2", 70, [(10, 5), (12, 5), (20, 4), (30, 3)]),
    "frobenius": (frobenius, "fplll + 4ti2 + Frobby", 500, [(8, 30), (9, 20), (10, 10)]),
    "digits": (frobenius, "fplll + 4ti2 + Frobby", 5, [(4, 10000), (5, 1000), (6, 100)]),
    "affine": (affine, "4ti2 + Singular", 50, [(3, 9, 40), (4, 8, 20), (5, 9, 12), (2, 12, 200)]),
    "presentation": (presentation, "4ti2 markov", 70, [(14, 6), (12, 7), (20, 5)]),
    "betti": (betti, "Macaulay2 minimalBetti", 500, [(8, 4), (10, 3)]),
    "markov": (
        markov,
        "4ti2 markov",
        20,
        [
            ("table", 3, 3, 5),
            ("table", 2, 5, 5),
            ("table", 14, 14),
            ("binary_cycle", 6),
            ("veronese", 5, 4),
            ("hypersimplex", 14, 2),
            ("curve", 80),
            (4, 12, 20),
        ],
    ),
    "graver": (graver, "4ti2 graver", 15, [("table", 3, 3, 4), ("table", 5, 6), ("curve", 13), (2, 7, 20)]),
    "saturation": (
        saturation,
        "Normaliz",
        8,
        [(3, 8, 1000), (4, 10, 100), (5, 10, 25), (6, 10, 10), ("magic_equations", 5)],
    ),
    "cones": (cones, "Normaliz", 3, [("table", 4, 4, 3), ("kunz_inequalities", 9), (15, 32), (13, 45)]),
    "rays": (
        rays,
        "Normaliz",
        3,
        [("kunz_inequalities", 14), ("table", 5, 4, 3), ("cross_polytope", 16), (9, 70, 50)],
    ),
    "series": (
        series,
        "Normaliz",
        3,
        [(4, 20, 60), (6, 18, 16), (9, 30, 6), ("cross_polytope", 17), ("linear_orders", 5)],
    ),
    "count": (count, "LattE", 30, [(4, 25), (5, 10), (6, 5), (7, 3), ("table", 4, 4), ("table", 4, 5)]),
    "resolution": (resolution, "Macaulay2 res", 30, [(7, 4), (8, 3), (9, 3), ("curve", 13)]),
    "kinds": (
        kinds,
        "GAP NumericalSgps",
        300,
        [("irreducible", 81), ("arf", 111), ("complete_intersection", 251), ("almost_symmetric", 47)],
    ),
}


def race(name: str, seed: str) -> float:
    """Prints a row for each shape; returns the group's mean ratio, or 0 if an answer is missing, wrong or the slower."""
    workload, peer, _, shapes = GROUPS[name]
    ratios = []
    for shape in shapes:
        arguments, agrees, theirs = workload(shape, seed)
        try:
            ours, one_core = measure(*arguments), measure(*arguments, "--threads", 1)
        except subprocess.SubprocessError as error:
            print(f"{name} {shape}: {peer} {theirs:.3f} s, apery failed ({error})", flush=True)
            return 0
        ratios.append(theirs / ours.seconds if agrees(ours.answer) and one_core.answer == ours.answer else 0)
        verdict = f"{ratios[-1]:.1f}x, {theirs / one_core.seconds:.1f}x on one core" if ratios[-1] else "ANSWERS DIFFER"
        print(f"{name} {shape}: {peer} {theirs:.3f} s, apery {ours}, {verdict}", flush=True)
    return statistics.geometric_mean(ratios) if min(ratios) >= 1 else 0


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=", ".join(GROUPS))
    parser.add_argument("--seed", default="0")
    parser.add_argument("--target", type=float, help="the ratio to reach, instead of each group's own")
    options = parser.parse_args()
    means = {name: race(name, options.seed) for name in options.groups or GROUPS}
    targets = {name: options.target or GROUPS[name][2] for name in means}
    print("; ".join(f"{name} {mean:.1f}x of {targets[name]:g}x" for name, mean in means.items()))
    return any(mean < targets[name] for name, mean in means.items())


if __name__ == "__main__":
    sys.exit(main())
