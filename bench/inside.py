#!/usr/bin/env python3
"""Times the scripts of docs/inside.md alone and through apery, and NumericalSgps's own tests.

Exits 0 if all print the same. With --all, those tests also run with every call sent to apery, which takes minutes.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import APERY
from peers import timed

PAGE = (Path(__file__).parent.parent / "docs/inside.md").read_text()
SUITE = """Test(Filename(DirectoriesPackageLibrary("numericalsgps", "tst"), "testall.tst"),
rec(compareFunction := "uptowhitespace"));;"""


def script_of(language: str) -> str:
    """The longest block of the page in this language."""
    blocks: list[str] = re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)
    return max(blocks, key=len)


def run(command: list[str], script: str, folder: str) -> tuple[str, float]:
    Path(folder, "script").write_text(script)
    done, seconds = timed(lambda: subprocess.run([*command, "script"], cwd=folder, input=b"", capture_output=True))
    # NumericalSgps's advice to use a back end is no part of an answer.
    return re.sub(r"msecs: \d+|#I .*\n", "", (done.stdout + done.stderr).decode()), seconds


def compare(name: str, command: list[str], starts: list[str], script: str, folder: str) -> bool:
    (theirs, before), (ours, after) = (run(command, f"{start}\n{script}", folder) for start in starts)
    verdict = "the same output" if ours == theirs else "ANOTHER OUTPUT"
    print(f"{name}: {before:.2f} s alone, {after:.2f} s through apery, {before / after:.2f}×; {verdict}", flush=True)
    return ours == theirs


def main() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        for words in ["gap", "pkg"], ["4ti2", "bin"]:
            subprocess.run([APERY, "install", *words], cwd=folder, check=True, capture_output=True)
        gap = ["gap", "-q", "-l", f";{folder}"]
        packages = ['LoadPackage("numericalsgps");;', 'LoadPackage("apery");;']
        paths = ["", f'programPaths#"4ti2" = "{folder}/bin/";']
        results = [
            compare("GAP, starting", gap, packages, "", folder),
            compare("GAP", gap, packages, script_of("gap"), folder),
            compare("Macaulay2, starting", ["M2", "--script"], paths, 'needsPackage "FourTiTwo";', folder),
            compare("Macaulay2", ["M2", "--script"], paths, script_of("macaulay2"), folder),
            compare("NumericalSgps's tests", gap, packages, SUITE, folder),
        ]
        if "--all" in sys.argv:
            packages[1] += 'AperyOptions.send := "all";;'
            results.append(compare("the same, with every call sent", gap, packages, SUITE, folder))
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
