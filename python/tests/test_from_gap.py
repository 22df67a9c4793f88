"""Each row of docs/from-gap.md gives the same in GAP and in the command."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("gap"), reason="gap is not installed")

PAGE = (Path(__file__).parents[2] / "docs/from-gap.md").read_text()
ROWS = [line.strip("| ").split(" | ") for line in PAGE.splitlines() if line.startswith("| `")]
#: The first is not in order, and has a redundant generator.
SEMIGROUPS = ["NumericalSemigroup(20,6,29,9)", "NumericalSemigroup(9,11,13,14,30)"]
PRELUDE = """
LoadPackage("numericalsgps");;
SetPrintFormattingStatus("*stdout*", false);;
Plain := function(x)
  if IsBool(x) or IsInt(x) then return String(x); fi;
  if IsRat(x) then return Concatenation("\\"", String(x), "\\""); fi;
  if IsNumericalSemigroup(x) or IsAffineSemigroup(x) or IsIdealOfNumericalSemigroup(x) then
    return Plain(Set(MinimalGenerators(x)));
  fi;
  return Concatenation("[", JoinStringsWithSeparator(List(x, Plain), ","), "]");
end;;
"""


def in_gap(calls):
    script = PRELUDE + "".join(f'Print("@", Plain({call}), "\\n");\n' for call in calls)
    done = subprocess.run(["gap", "-q", "-T"], input=script, text=True, capture_output=True, timeout=300)
    values = [json.loads(line[1:]) for line in done.stdout.splitlines() if line.startswith("@")]
    assert len(values) == len(calls), done.stderr
    return values


def in_apery(words):
    done = subprocess.run([sys.executable, "-m", "apery", *words, "--format", "json"], text=True, capture_output=True)
    assert done.returncode == 0, (words, done.stderr)
    return [json.loads(line) for line in done.stdout.splitlines()]


def comparable(value, answers, key):
    name, _, remark = key.strip("`").partition("`, ")
    found = [answer[name] for answer in answers]
    if remark == "on each line":
        return sorted(value), sorted(found)
    if remark == "as many":
        return len(value), len(found[0])
    if remark == "in any order":
        return sorted(value), sorted(found[0])
    assert not remark
    return str(value), str(found[0])


@pytest.mark.parametrize("semigroup", SEMIGROUPS)
def test_each_row(semigroup):
    assert len(ROWS) > 80
    calls = [re.sub(r"\bS\b", semigroup, row[0].strip("`")) for row in ROWS]
    differing = []
    for row, call, value in zip(ROWS, calls, in_gap(calls), strict=True):
        if len(row) == 1:
            words, key = [call, "--fields", "minimal_generators"], "`minimal_generators`"
        else:
            words, key = [semigroup if word == "S" else word for word in row[1].strip("`").split()], row[2]
        theirs, ours = comparable(value, in_apery(words), key)
        if theirs != ours:
            differing.append((call, theirs, ours))
    assert not differing


def test_what_is_said_to_differ():
    cone = "AffineSemigroup([2,0,0],[3,0,0],[0,1,0])"
    assert in_gap([f"Dimension({cone})", "Length(NumericalSemigroupsWithGenus(4))"]) == [3, 7]
    assert in_apery([cone, "--fields", "dimension"])[0]["dimension"] == 2
    assert len(in_apery(["census", "--genus", "4", "--list"])) == 15
