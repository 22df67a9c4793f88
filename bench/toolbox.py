#!/usr/bin/env python3
"""Batches, the invariants of factorizations and the census, each beside its peer in the same run."""

import contextlib
import itertools
import json
import math
import os
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import peers
from measure import measure

#: Each field, GAP's name for it, and the shape (generators, digits) of its inputs.
FACTORIZATION_FIELDS = [
    ("catenary_degree", "CatenaryDegree", (7, 4)),
    ("delta_set", "DeltaSet", (4, 2)),
    ("tame_degree", "TameDegree", (6, 3)),
    ("omega_primality", "OmegaPrimality", (4, 2)),
]
GAP_PATIENCE = 10
GAP_SAMPLE = 2000


def batch() -> None:
    rng = random.Random(0)
    drawn = iter(lambda: sorted(rng.randrange(2, 1000) for _ in range(5)), None)
    semigroups = [next(g for g in drawn if math.gcd(*g) == 1) for _ in range(10**6)]
    loop = f"List({semigroups[:GAP_SAMPLE]}, function(g) local s; s := NumericalSemigroup(g); return [FrobeniusNumber(s), Genus(s), Type(s)]; end)"
    expected, milliseconds = json.loads(peers.gap(f"t := Runtime();; v := {loop};; Print([v, Runtime() - t]);"))
    file, fields = Path(peers.SCRATCH.name) / "batch.txt", ["frobenius_number", "genus", "type"]
    for count in (10**5, 10**6):
        file.write_text("".join(" ".join(map(str, generators)) + "\n" for generators in semigroups[:count]))
        ours = measure("batch", file, "--fields", ",".join(fields))
        records = map(json.loads, ours.output.splitlines()[:GAP_SAMPLE])
        assert [[record[field] for field in fields] for record in records] == expected
        theirs = milliseconds / 1000 * count / GAP_SAMPLE
        print(f"a batch of {count}: GAP {theirs:.0f} s (from {GAP_SAMPLE}), apery {ours}, {theirs / ours.seconds:.0f}x")


def slow_in_gap(function: str, shape: tuple[int, int]) -> Iterator[tuple[list[int], object, float]]:
    """Random inputs on which GAP takes over a second and still finishes, with its value and its time."""
    for seed in range(200):
        generators = peers.random_numerical(*shape, str(seed))
        with contextlib.suppress(subprocess.TimeoutExpired):
            value, seconds = peers.gap_timed(function, generators, GAP_PATIENCE)
            if seconds > 1:
                yield generators, value, seconds


def factorizations() -> None:
    for field, function, shape in FACTORIZATION_FIELDS:
        for generators, value, theirs in itertools.islice(slow_in_gap(function, shape), 2):
            ours = measure("info", generators, "--fields", field)
            assert ours.answer[field] == value, generators
            print(f"{field} {generators}: GAP {theirs:.2f} s, apery {ours}, {theirs / ours.seconds:.0f}x", flush=True)


def census() -> None:
    output, theirs = peers.timed(peers.run, [peers.compiled("fromentin_hivert")])
    for threads in sorted({1, os.cpu_count() or 1}):
        ours = measure("census", "--genus", 40, "--threads", threads)
        assert ours.answer["counts"] == peers.integers(output)
        print(
            f"genus 40 on {threads} threads: the plain walk {theirs:.1f} s, apery {ours}, {theirs / ours.seconds:.0f}x"
        )


PARTS = {"batch": batch, "factorizations": factorizations, "census": census}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
