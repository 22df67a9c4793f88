"""`apery 4ti2` gives what the real 4ti2 does, on seeded random projects."""

import math
import os
import random
import shutil
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("4ti2-zsolve"), reason="4ti2 is not installed")

COMMAND = [os.environ["APERY"]] if "APERY" in os.environ else [sys.executable, "-m", "apery"]
ROUNDS = int(os.environ.get("APERY_ROUNDS", 25))
SIGNS = {
    "graver": [2, 2, 1, -1, 0],
    "hilbert": [1, 1, -1, 0],
    "zsolve": [0, 1, 1, 2, -1],
    "circuits": [2, 2, 1, 0],
    "rays": [1, 1, 0],
}
EQUAL = ("=", 0)
OUTPUTS = {
    "graver": ["gra"],
    "hilbert": ["hil", "zfree"],
    "zsolve": ["zinhom", "zhom", "zfree"],
    "circuits": ["cir", "qfree"],
    "rays": ["ray", "qfree"],
}


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def run(command, files, folder, *options):
    """The lists of the project after the run, or None if it fails."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    width = len(files.get("mat", files.get("lat"))[0])
    for extension, rows in files.items():
        lines = [f"{len(rows)} {len(rows[0]) if rows else width}", *(" ".join(map(str, row)) for row in rows)]
        (folder / f"p.{extension}").write_text("\n".join(lines) + "\n")
    done = subprocess.run([*command, "-q", *options, "p"], cwd=folder, capture_output=True, text=True, timeout=20)
    if done.returncode:
        return None
    assert command[0].startswith("4ti2") or not done.stderr + done.stdout
    written = {path.suffix[1:]: path for path in folder.iterdir() if path.suffix[1:] not in files}
    rows = {extension: path.read_text().splitlines()[1:] for extension, path in written.items()}
    return {extension: [tuple(map(int, line.split())) for line in lines] for extension, lines in rows.items()}


def both(program, files, folder):
    theirs = run([f"4ti2-{program}"], files, folder / "theirs")
    return run([*COMMAND, "4ti2", program], files, folder / "ours"), theirs


def matrix_or_lattice(rng, may_be_a_lattice, low=-3):
    width = rng.randint(2, 5)
    rows = [[rng.randint(low, 4) for _ in range(width)] for _ in range(rng.randint(1, width - 1))]
    if may_be_a_lattice and rng.random() < 0.25:
        # 4ti2 wants the rows of a lattice independent.
        return {"lat": [[0] * i + [rng.randint(1, 3)] + row[i + 1 :] for i, row in enumerate(rows)]}, width
    return {"mat": rows}, width


def random_system(program, rng):
    files, width = matrix_or_lattice(rng, program not in ("circuits", "rays"))
    if rng.random() < 0.8:
        files["sign"] = [[rng.choice(SIGNS[program]) for _ in range(width)]]
    if "mat" in files and program != "graver" and rng.random() < 0.5:
        # 4ti2's rays and circuits take each symbol for an equation, but read the numbers right.
        relations = {"rays": [0, 1, -1], "circuits": [0, 1, -1, 2]}.get(program, "=<>")
        files["rel"] = [[rng.choice(relations) for _ in files["mat"]]]
    if "mat" in files and program == "zsolve" and rng.random() < 0.7:
        files["rhs"] = [[rng.randint(-5, 9) for _ in files["mat"]]]
    if program in ("graver", "hilbert", "zsolve") and rng.random() < 0.3:
        files["ub"] = [[rng.choice(["*", 0, 1, 2, 5]) for _ in range(width)]]
    if program in ("graver", "zsolve") and rng.random() < 0.3:
        files["lb"] = [[rng.choice(["*", 0, -1, -2, -5]) for _ in range(width)]]
    return files, width


def essence(program, files, width, lists):
    """What does not depend on the choices: of a vector its signed values, and of the lines their number."""
    signs = files.get("sign", [[SIGNS[program][0]] * width])[0]
    relations = files.get("rel", [[]])[0]

    def values(vector):
        own = [x for x, sign in zip(vector, signs, strict=True) if sign != 0]
        own += [dot(files["mat"][row], vector) for row, relation in enumerate(relations) if relation not in EQUAL]
        if program in ("circuits", "rays"):
            own = [x // (math.gcd(*own) or 1) for x in own]
        return max(own, [-x for x in own]) if program in ("graver", "circuits") else own

    if program == "graver":
        # 4ti2 has the lines in this list, or else nowhere.
        return [sorted(filter(any, map(values, lists["gra"])))]
    return [sorted(map(values, lists[extension])) if extension in lists else None for extension in OUTPUTS[program]]


@pytest.mark.parametrize("program", OUTPUTS)
def test_systems(program, tmp_path):
    for seed in range(ROUNDS):
        files, width = random_system(program, random.Random(f"{program} {seed}"))
        ours, theirs = both(program, files, tmp_path)
        found, expected = essence(program, files, width, ours), essence(program, files, width, theirs)
        if program == "circuits" and 0 in files.get("sign", [[]])[0]:
            # Beside a free variable, 4ti2 misses some.
            found[0] = [circuit for circuit in found[0] if circuit in expected[0]]
        assert found == expected, files
        for vector in (vector for extension, vectors in ours.items() if extension != "zinhom" for vector in vectors):
            equations = zip(files.get("mat", []), files.get("rel", ["=" * width])[0], strict=False)
            assert all(dot(row, vector) == 0 for row, relation in equations if relation in EQUAL), files


def random_ideal(rng):
    files, width = matrix_or_lattice(rng, True, low=rng.choice([-3, 0]))
    if rng.random() < 0.6:
        # 4ti2 may never end if a cost is 0 on the whole lattice.
        least = 0 if width > 3 else 1
        files["cost"] = [[rng.randint(least, 30) for _ in range(width)] for _ in range(rng.randint(1, 2))]
    return files


def test_groebner_bases(tmp_path):
    for seed in range(2 * ROUNDS):
        files = random_ideal(random.Random(seed))
        ours, theirs = both("groebner", files, tmp_path)
        assert ours["gro"] == sorted(theirs["gro"]), files


def test_markov_bases_generate_and_are_as_long(tmp_path):
    for seed in range(ROUNDS):
        files = random_ideal(random.Random(f"markov {seed}"))
        ours, theirs = both("markov", files, tmp_path)
        assert len(ours["mar"]) == len(theirs["mar"]), files
        alone = run(["4ti2-groebner"], files, tmp_path / "alone")
        # 4ti2 completes the vectors of a .mar file, and we accept our own.
        assert both("groebner", files | {"mar": ours["mar"]}, tmp_path) == (alone, alone), files


def test_optima(tmp_path):
    for seed in range(ROUNDS):
        rng = random.Random(f"minimize {seed}")
        width = rng.randint(3, 6)
        files = {
            "mat": [[rng.randint(1, 9) for _ in range(width)] for _ in range(rng.randint(1, 2))],
            "cost": [[rng.randint(1, 30) for _ in range(width)]],
            "zsol": [[rng.randint(0, 9) for _ in range(width)]],
        }
        ours = run([*COMMAND, "4ti2", "minimize"], files, tmp_path / "ours")
        # Its own `minimize` is not always right, so the optimum is taken as a normal form.
        files["feas"] = files.pop("zsol")
        files["gro"] = run(["4ti2-groebner"], files, tmp_path / "theirs")["gro"]
        assert ours["min"] == run(["4ti2-normalform"], files, tmp_path / "theirs")["nf"], files
