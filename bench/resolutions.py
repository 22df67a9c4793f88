#!/usr/bin/env python3
"""Resolutions of many shapes, and the Betti numbers of tangent cones beside Macaulay2.

Usage: resolutions.py [--seed WORD]. Exits 0 if the answers agree, and apery is at least 30 times as fast wherever
Macaulay2 takes over a second, as it must somewhere.
"""

import argparse
import subprocess
import sys

import peers
from measure import measure
from peers import models, random_numerical

TARGET = 30
PEER_SECONDS = 30


def shapes(seed: str) -> None:
    inputs: dict[str, peers.Vector | peers.Matrix] = {
        f"{count} generators of {digits} digits": random_numerical(count, digits, seed)
        for count, digits in [(12, 3), (8, 6), (7, 30), (4, 1000)]
    }
    inputs["four consecutive squares from 10^10"] = [(10**5 + i) ** 2 for i in range(4)]
    inputs["the Veronese surface of degree 4"] = models.veronese(3, 4)
    inputs["4x4 tables"] = models.table(4, 4)
    for name, generators in inputs.items():
        ours = measure("resolution", generators)
        answer = ours.answer
        print(f"{name}: rank {sum(answer['totals'])}, {sum(map(len, answer['maps']))} terms, {ours}", flush=True)


def tangent_cones(seed: str) -> bool:
    inputs = {
        f"{count} generators of {digits} digits": random_numerical(count, digits, seed)
        for count, digits in [(7, 3), (5, 5), (11, 3), (12, 3), (9, 4), (8, 5), (8, 6), (7, 8)]
    }
    inputs["100 + i^2, 11 generators"] = [100 + i**2 for i in range(11)]
    inputs["1000 + i^2, 10 generators"] = [1000 + i**2 for i in range(10)]
    inputs["Mersenne, 8 generators"] = [2 ** (8 + i) - 1 for i in range(8)]
    peers.seconds_allowed = PEER_SECONDS
    ratios = []
    for name, generators in inputs.items():
        ours = measure("betti", generators, "--tangent-cone", "--characteristic", 32003)
        minimal = measure("info", generators, "--fields", "minimal_generators", runs=0).answer["minimal_generators"]
        try:
            totals, seconds = peers.macaulay2_tangent_cone(minimal)
        except subprocess.CalledProcessError as error:
            if error.returncode not in (124, -9):
                raise
            print(f"tangent cone, {name}: {ours}; Macaulay2 gives nothing in {PEER_SECONDS} s", flush=True)
            ratios.append(PEER_SECONDS / ours.seconds)
            continue
        assert totals == ours.answer["totals"], name
        print(f"tangent cone, {name}: {ours}; Macaulay2 {seconds:.2f} s, {seconds / ours.seconds:.0f}x", flush=True)
        if seconds > 1:
            ratios.append(seconds / ours.seconds)
    return min(ratios, default=0) >= TARGET


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="0")
    seed = parser.parse_args().seed
    shapes(seed)
    return not tangent_cones(seed)


if __name__ == "__main__":
    sys.exit(main())
