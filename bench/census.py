#!/usr/bin/env python3
"""Times the tables and searches of the census. With the variable BASELINE set to another build of apery, it times that too.

Exits 0 if a table by size costs at most three plain counts, and the search for a counterexample to Wilf's conjecture is
small and, beside a baseline, four times as fast.
"""

import os
import sys

from measure import Measurement, measure

MOST_PLAIN_COUNTS = 3
LEAST_GAIN = 4
MOST_MEBIBYTES = 100


def timed_census(*question: object) -> Measurement:
    ours = measure("census", *question)
    print(f"{' '.join(map(str, question))}: {ours}", flush=True)
    return ours


def gain(ours: Measurement, *question: object) -> float | None:
    if not (baseline := os.environ.get("BASELINE")):
        return None
    theirs = measure("census", *question, program=baseline)
    assert theirs.answer == ours.answer, question
    print(f"  the baseline: {theirs}, {theirs.seconds / ours.seconds:.1f}×", flush=True)
    return theirs.seconds / ours.seconds


def main() -> bool:
    question: list[object] = ["--genus", 36, "--where", "wilf_number < 0"]
    wilf = timed_census(*question)
    has_missed = wilf.mebibytes >= MOST_MEBIBYTES or (gain(wilf, *question) or LEAST_GAIN) < LEAST_GAIN
    # Nothing prunes these.
    for question in (["--genus", 34, "--where", "type = 3"], ["--genus", 34, "--where", "wilf_number % 7 = 0"]):
        gain(timed_census(*question), *question)
    eliahou = timed_census("--genus", 43, "--where", "eliahou_number < 0")
    assert eliahou.answer["counts"] == [0] * 43 + [1]
    timed_census("--genus", 70, "--where", "wilf_number < 0")
    for genus in (20, 40, 55):
        plain = timed_census("--genus", genus)
        table = timed_census("--genus", genus, "--by", "genus,frobenius_number,multiplicity")
        assert table.answer["count"] == sum(plain.answer["counts"])
        print(f"  {table.seconds / plain.seconds:.1f} plain counts")
        has_missed |= table.seconds > MOST_PLAIN_COUNTS * plain.seconds
    timed_census("--largest-generator", 100)
    for genus, multiplicity in [(10**6, 3), (1000, 5), (1000, 7), (130, 10)]:
        timed_census("--genus", genus, "--where", f"multiplicity = {multiplicity}")
    timed_census("--frobenius", 10**9 - 1, "--where", "multiplicity <= 12")
    return has_missed


if __name__ == "__main__":
    sys.exit(main())
