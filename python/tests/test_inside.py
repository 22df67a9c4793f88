"""Scripts of GAP, Macaulay2 and Singular give the same through the files that the pip package installs."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

MACAULAY2 = """
needsPackage "FourTiTwo";
A = matrix {{1,1,1,1,1,1}, {0,2,3,7,8,11}}; B = matrix {{2,-1,3,-4}, {1,1,0,-1}}; R = QQ[a..f];
print toString gens gb toricMarkov(A, R);
print toString sort entries toricGroebner(A, Weights => {2,7,1,8,2,8});
print toString sort apply(entries toricGraver A | entries toricCircuits A, v -> max(v, -v));
print toString sort entries hilbertBasis B;
print toString sort entries rays B;
"""
SINGULAR = """
LIB "sing4ti2.lib"; ring r = 0, x(1..5), dp; option(redSB); matrix A[2][5] = 1,1,1,1,1,0,2,3,7,8;
std(markov4ti2(A)); size(graver4ti2(A)); quit;
"""


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    for words in ["gap", "pkg"], ["4ti2", "bin"]:
        subprocess.run([sys.executable, "-m", "apery", "install", *words], cwd=folder, check=True, capture_output=True)
    # Python must not take this for the package.
    (folder / "apery.py").write_text("raise SystemExit(9)")
    return folder


def printed(command, folder, text="", **variables):
    environment = os.environ | variables
    done = subprocess.run(command, cwd=folder, input=text, env=environment, text=True, capture_output=True, timeout=600)
    return done.stdout + done.stderr


def gap(home):
    return ["gap", "-q", "-T", "-x", "1000", "-l", f";{home}"]


def in_gap(home, script):
    return printed(gap(home), home, f'LoadPackage("apery");;\n{script}').splitlines()


@needs("gap")
def test_gap_returns_what_numericalsgps_does(home):
    [line] = in_gap(home, f'rounds := 2;; Read("{Path(__file__).with_name("compare.g")}");')
    assert int(line.removeprefix("compared ")) > 90


@needs("gap")
def test_gap_keeps_small_inputs_and_sends_large_ones(home):
    script = """
    S := NumericalSemigroup(6, 9, 20);;
    Print(FrobeniusNumber(S), Type(S), 43 in S, Length(MinimalPresentation(S)), " ", APERY.runs, "\\n");
    a := 10^25 + 1;; S := NumericalSemigroup(a, a + 2, a + 4, a + 6);; q := (a - 2) / 3;;
    Print(FrobeniusNumber(S) = (q + 2) * a - 2, IsSymmetric(S), 2 * a + 14 in S, Length(Factorizations(2 * a + 6, S)), "\\n");
    S := NumericalSemigroup(100003, 100019, 100043, 100049);; runs := APERY.runs;;
    Print(Number([200006 .. 200100], n -> n in S), " ", APERY.runs - runs, "\\n");
    S := NumericalSemigroup(3, 10^20, 10^20 + 1);;
    Print(FrobeniusNumber(S) = 10^20 - 2, 10^20 - 3 in S, Type(S), "\\n");
    """
    assert in_gap(home, script) == ["431false2 0", "truetruefalse2", "10 3", "truefalse2"]


@needs("gap")
def test_gap_asks_any_question_and_raises_our_errors(home):
    script = """
    Apery("betti", NumericalSemigroup(3, 4, 5), rec(characteristic := 2)).totals;
    Apery("arf", [3 .. 5]).arf;
    Apery("solve", "-x + y = 3, y < 5").solutions;
    Apery("census", rec(genus := 4)).counts;
    Apery("frobenius", [4, 6]);
    """
    *answers, error = filter(None, in_gap(home, script))
    assert answers == ["[ 1, 3, 2 ]", "true", "[ [ 0, 3 ], [ 1, 4 ] ]", "[ 1, 1, 2, 4, 7 ]"]
    assert error.startswith("Error, apery: ") and "gcd 2" in error


def commands_in_group(group):
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if os.getpgid(int(folder.name)) == group and b"--format=gap" in (folder / "cmdline").read_bytes():
                found.append(folder.name)
    return found


@needs("gap")
@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_ctrl_c_in_gap_ends_the_command(home):
    script = 'LoadPackage("apery");; Apery("census", rec(genus := 70));\nPrint("goes on\\n");\n'
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(gap(home), cwd=home, text=True, start_new_session=True, **pipes) as process:
        try:
            process.stdin.write(script)
            process.stdin.flush()
            while not commands_in_group(process.pid):
                assert process.poll() is None
                time.sleep(0.05)
            time.sleep(1)
            os.killpg(process.pid, signal.SIGINT)
            output = process.communicate(timeout=60)[0]
            assert "interrupt" in output and "goes on" in output
            assert not commands_in_group(process.pid)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@needs("M2")
def test_macaulay2(home):
    def run(start, script):
        (home / "script.m2").write_text(start + script)
        return printed(["M2", "--script", "script.m2"], home)

    ours = f'programPaths#"4ti2" = "{home}/bin/";'
    assert run(ours, MACAULAY2) == run("", MACAULAY2)
    assert len(run(ours, MACAULAY2).splitlines()) == 5
    # This is past the 64 bits of 4ti2, so it shows who answers.
    large = 'needsPackage "FourTiTwo"; print toString entries toricMarkov matrix {{10^20, 10^20 + 1}}'
    assert run(ours, large) == f"{{{{{10**20 + 1}, {-(10**20)}}}}}\n"


@needs("Singular")
def test_singular(home):
    theirs = printed(["Singular", "-q"], home, SINGULAR)
    assert "x(5)" in theirs and "?" not in theirs
    assert printed(["Singular", "-q"], home, SINGULAR, PATH=f"{home}/bin:{os.environ['PATH']}") == theirs
