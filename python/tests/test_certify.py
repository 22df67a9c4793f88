"""`tools/certify.py` proves right bases, and no others."""

import io
import json
import math
import random
import runpy
import subprocess
import sys
from itertools import combinations
from operator import le
from pathlib import Path

import pytest

from apery import AffineSemigroup, NumericalSemigroup

SCRIPT = Path(__file__).parents[2] / "tools" / "certify.py"
MAIN = runpy.run_path(str(SCRIPT))["main"]
PAPER = NumericalSemigroup(7, 8, 9, 13)


@pytest.fixture
def certify(monkeypatch, capsys):
    """Runs the script in this process, and gives its exit code with its two numbers or its complaint."""
    monkeypatch.setattr(sys, "argv", ["certify.py"])
    # The other tests need Python's limit on digits left as it is.
    monkeypatch.delattr(sys, "set_int_max_str_digits", raising=False)

    def run(answer):
        data = answer if isinstance(answer, bytes) else json.dumps(answer).encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        try:
            MAIN()
        except SystemExit as exit:
            out, err = capsys.readouterr()
            assert out == ""
            return exit.code, err
        return 0, tuple(int(line.split()[1]) for line in capsys.readouterr().out.splitlines()[1:])

    return run


def isolated(*arguments, stdin=""):
    return subprocess.run([sys.executable, "-I", "-S", SCRIPT, *arguments], input=stdin, text=True, capture_output=True)


def basis_of(s, **options):
    return json.loads(s.export("groebner", "json", toric=True, **options))


def brute_force(generators):
    """The Frobenius number and the genus."""
    elements = {0}
    gaps = []
    for n in range(1, min(generators) * max(generators)):
        if any(n - a in elements for a in generators):
            elements.add(n)
        else:
            gaps.append(n)
    return max(gaps, default=-1), len(gaps)


def random_semigroup(rng, count, low, high):
    while True:
        generators = [rng.randrange(low, high) for _ in range(count)]
        if math.gcd(*generators) == 1:
            return NumericalSemigroup(generators)


def random_order(rng, s):
    place = rng.randrange(len(s.generators))
    others = [str(i + 1) for i in range(len(s.generators)) if i != place]
    rng.shuffle(others)
    return {"wrt": s.generators[place], "tie": rng.choice(["lex:", "revlex:"]) + ",".join(others)}


def test_every_apery_ordering_is_proved_and_agrees_with_brute_force(certify):
    rng = random.Random(1)
    assert certify(basis_of(NumericalSemigroup(1))) == (0, (-1, 0))
    for _ in range(200):
        s = random_semigroup(rng, rng.randint(2, 7), 1, 70)
        expected = (0, brute_force(s.generators))
        assert certify(basis_of(s)) == expected
        assert certify(basis_of(s, **random_order(rng, s))) == expected


def test_a_lex_basis_is_proved_if_a_variable_is_in_no_lead(certify):
    rng = random.Random(2)
    codes = set()
    for _ in range(100):
        s = random_semigroup(rng, rng.randint(2, 5), 2, 50)
        answer = basis_of(s, order="lex")
        code, said = certify(answer)
        codes.add(code)
        if any(binomial["lead"][-1] for binomial in answer["basis"]):
            assert code == 2 and "in no lead" in said
        else:
            assert (code, said) == (0, brute_force(s.generators))
    assert codes == {0, 2}


def test_large_generators_agree_with_the_package(certify):
    rng = random.Random(3)
    for count in range(2, 7):
        s = random_semigroup(rng, count, 10**19, 10**20)
        assert certify(basis_of(s, **random_order(rng, s))) == (0, (s.frobenius_number(), s.genus()))


def plus(left, right):
    return [a + b for a, b in zip(left, right, strict=True)]


def changed_bases(basis):
    """Each basis with a binomial dropped, added, replaced by another relation, or wrong in one exponent."""
    for i, binomial in enumerate(basis):
        rest = basis[:i] + basis[i + 1 :]
        multiple = {side: plus(binomial[side], basis[i - 1]["trail"]) for side in binomial}
        product = {side: plus(binomial[side], basis[i - 1][side]) for side in binomial}
        zero = {"lead": binomial["trail"], "trail": binomial["trail"]}
        yield rest
        yield [*basis, binomial]
        for relation in [multiple, product, zero]:
            yield [*basis, relation]
            yield [*rest, relation]
        for side, exponents in binomial.items():
            for place in range(len(exponents)):
                for step in [-1, 1]:
                    changed = [e + step * (j == place) for j, e in enumerate(exponents)]
                    yield [*rest, binomial | {side: changed}]


@pytest.mark.parametrize(("low", "high", "rounds"), [(2, 60, 20), (10**19, 10**20, 3)])
def test_a_changed_basis_or_generator_fails(certify, low, high, rounds):
    rng = random.Random(4)
    for _ in range(rounds):
        s = random_semigroup(rng, rng.randint(3, 4), low, high)
        answer = basis_of(s, **random_order(rng, s))
        changes = [{"basis": basis} for basis in changed_bases(answer["basis"])]
        for place in range(len(s.generators)):
            changes.append({"generators": [a + (i == place) for i, a in enumerate(s.generators)]})
        for change in changes:
            code, said = certify(answer | change)
            assert code == 1 and said.startswith("not proved: "), change


def passes_buchberger(basis):
    """Whether the two terms of each S-polynomial have one normal form."""

    def rewritten(monomial, binomial):
        return [e - a + b for e, a, b in zip(monomial, binomial["lead"], binomial["trail"], strict=True)]

    def normal_form(monomial):
        while divisors := [binomial for binomial in basis if all(map(le, binomial["lead"], monomial))]:
            monomial = rewritten(monomial, divisors[0])
        return monomial

    for first, second in combinations(basis, 2):
        lcm = list(map(max, first["lead"], second["lead"]))
        if normal_form(rewritten(lcm, first)) != normal_form(rewritten(lcm, second)):
            return False
    return True


def test_a_turned_binomial_fails_unless_that_gives_the_basis_of_another_order(certify):
    rng = random.Random(5)
    codes = set()
    for _ in range(100):
        s = random_semigroup(rng, rng.randint(3, 4), 5, 200)
        answer = basis_of(s)
        for i, binomial in enumerate(answer["basis"]):
            turned = answer["basis"].copy()
            turned[i] = {"lead": binomial["trail"], "trail": binomial["lead"]}
            code, said = certify(answer | {"basis": turned})
            codes.add(code)
            if code != 1:
                assert passes_buchberger(turned)
            if code == 0:
                assert said == (s.frobenius_number(), s.genus())
    assert codes >= {0, 1}


def written(generators, *binomials):
    variables = [f"y{i + 1}" for i in range(len(generators))]
    basis = [{"lead": lead, "trail": trail} for lead, trail in binomials]
    return {"generators": generators, "variables": variables, "basis": basis}


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (written([3, 5], ([0, 3], [4, 0])), "binomial 1 is no relation"),
        (written([3, 5], ([-1, 3], [4, 0])), "natural exponents"),
        # The staircase has the right size, 4, but rewriting goes round in a circle.
        (written([4, 5, 5], ([0, 2, 0], [0, 0, 2]), ([0, 0, 2], [0, 2, 0])), "no term order"),
        (written([2, 3, 6], ([0, 2, 0], [3, 0, 0]), ([0, 0, 1], [0, 2, 0])), "not reduced"),
        (written([3, 5], ([1, 3], [6, 0])), "common factor"),
        (written([3, 5]), "no power among the leads, got 2"),
        (written([3, 5], ([0, 6], [10, 0])), "a staircase of 3 monomials, the degree of y1, got 6"),
    ],
)
def test_each_step_gives_its_reason(certify, answer, reason):
    code, said = certify(answer)
    assert code == 1 and reason in said


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        *((text, "expected the JSON") for text in [b"", b"{", b"\xff", b"null", b"[]", b"{}"]),
        pytest.param(b"[" * 10**5, "expected the JSON", id="nested"),
        (written([3, 5]) | {"basis": [[0, 3]]}, "expected the JSON"),
        (written([3, 5]) | {"basis": {}}, "a list of binomials"),
        *((written([3, 5], (lead, [5, 0])), "as a lead") for lead in [[3], [0, 3.0], [False, 3], [0, "3"], None]),
        *((written(generators), "positive") for generators in [[], [0, 1], [-3, 5]]),
        (written([6, 10], ([0, 3], [5, 0])), "gcd 1"),
        (basis_of(AffineSemigroup([[2, 0], [1, 1], [0, 2]])), "numerical semigroup"),
        (PAPER.answer("groebner"), "--toric"),
    ],
)
def test_unfit_input_is_refused(certify, answer, reason):
    code, said = certify(answer)
    assert code == 2 and reason in said


def test_it_runs_with_the_standard_library_alone(tmp_path):
    path = tmp_path / "basis.json"
    missing = isolated(path)
    assert missing.returncode == 2 and missing.stderr.startswith("cannot check: ")
    path.write_text(PAPER.export("groebner", "json", toric=True))
    for done in [isolated(path), isolated(stdin=path.read_text())]:
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.splitlines()[1:] == ["frobenius_number 19", "genus 10"]


def test_numbers_may_pass_the_limit_on_digits():
    done = isolated(stdin=NumericalSemigroup(2, 10**5000 + 1).export("groebner", "json", toric=True))
    assert done.stdout.splitlines()[1:] == ["frobenius_number " + "9" * 5000, "genus 5" + "0" * 4999]
