"""Runs the release build of apery, or the program in the variable APERY, and takes its time and peak memory."""

import json
import os
import statistics
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import peers
from peers import timed
from sweeps.questions import Question

APERY = os.environ.get("APERY", str(Path(__file__).parent.parent / "target/release/apery"))


@dataclass
class Measurement:
    output: bytes
    seconds: float
    mebibytes: float

    @property
    def answer(self) -> Any:
        return json.loads(self.output)

    def __str__(self) -> str:
        return f"{self.seconds:.4f} s, {self.mebibytes:.0f} MiB"


def measure(*arguments: object, runs: int = 5, program: str = APERY) -> Measurement:
    """The median whole-process time of up to `runs` runs; no new one starts after two seconds."""
    command = [program, *map(str, arguments), "--format", "json"]
    # A child of Python would inherit its peak memory, so GNU time takes that.
    first, seconds = timed(lambda: subprocess.run(["time", "-f", "%M", *command], capture_output=True, check=True))
    times: list[float] = []
    while len(times) < runs and seconds + sum(times) < 2:
        times.append(timed(lambda: subprocess.run(command, capture_output=True, check=True))[1])
    return Measurement(first.stdout, statistics.median(times or [seconds]), int(first.stderr.split()[-1]) / 1024)


def beside_normaliz(questions: Iterable[tuple[str, Question]], peer_seconds: int) -> None:
    """Prints a line for each named question."""
    peers.seconds_allowed = peer_seconds
    for name, question in questions:
        ours = measure(*question.arguments)
        try:
            wanted, theirs = timed(question.peer)
        except subprocess.CalledProcessError:
            print(f"{name}: {ours}; Normaliz gives nothing", flush=True)
            continue
        assert question.read(ours.answer) == wanted, name
        print(f"{name}: {ours}; {theirs / ours.seconds:.1f}× Normaliz", flush=True)
