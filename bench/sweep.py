#!/usr/bin/env python3
"""Looks for small inputs on which apery loses: each family grows until its peer needs a few seconds.

Usage: sweep.py [FAMILY...] [--seed WORD] [--draws N]. A loss is no answer in 10 s and 1 GiB, or over 0.2 s and slower
than the peer. Each is printed with a file that holds its arguments, one on each line. The exit status is 0 if there is
no loss and every answer agrees.
"""

import argparse
import itertools
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import peers
from measure import measure
from peers import timed
from sweeps import FAMILIES
from sweeps.questions import Question

PEER_SECONDS = 4
OWN_SECONDS = 10
QUICK_SECONDS = 0.2
MOST_MEBIBYTES = 1024


def fault(question: Question) -> str | None:
    """What is wrong, "" if nothing is, or None if the peer gives no answer."""
    try:
        wanted, theirs = timed(question.peer)
    except (subprocess.CalledProcessError, FileNotFoundError):
        return None
    try:
        ours = measure(*question.arguments, "--quiet", "--timeout", OWN_SECONDS, runs=1)
    except subprocess.CalledProcessError as error:
        return f"no answer (exit {error.returncode}); the peer takes {theirs:.2f} s"
    if question.read(ours.answer) != wanted:
        return "ANSWERS DIFFER"
    if ours.seconds > max(QUICK_SECONDS, theirs) or ours.mebibytes > MOST_MEBIBYTES:
        return f"{ours}; the peer takes {theirs:.2f} s"
    return ""


def sweep(name: str, seed: str, draws: int, folder: Path) -> tuple[int, int]:
    """The number of trials, and of losses. A family stops growing at its second input without an answer."""
    make, sizes = FAMILIES[name]
    trials = losses = unanswered = 0
    for size, draw in itertools.product(sizes, range(draws)):
        question = make(random.Random(f"{name}-{size}-{draw}-{seed}"), size)
        problem = fault(question)
        trials += problem is not None
        if problem:
            losses += 1
            path = folder / f"{name}-{size}-{draw}"
            path.write_text("".join(f"{argument}\n" for argument in question.arguments))
            print(f"  {path}: {problem}", flush=True)
        unanswered += problem is None or problem.startswith("no answer")
        if unanswered == 2:
            break
    print(f"{name}: {losses} lost of {trials}", flush=True)
    return trials, losses


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", help=", ".join(FAMILIES))
    parser.add_argument("--seed", default="0")
    parser.add_argument("--draws", type=int, default=1, help="inputs of each size")
    options = parser.parse_args()
    peers.seconds_allowed = PEER_SECONDS
    folder = Path(tempfile.mkdtemp(prefix="sweep-"))
    results = [sweep(name, options.seed, options.draws, folder) for name in options.families or FAMILIES]
    trials, losses = map(sum, zip(*results, strict=True))
    print(f"{losses} lost of {trials}, in {sum(lost > 0 for _, lost in results)} of {len(results)} families")
    return losses > 0 or any(tried == 0 for tried, _ in results)


if __name__ == "__main__":
    sys.exit(main())
