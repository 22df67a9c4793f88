import pickle

import pytest
import sympy

import apery

x, y, z = sympy.symbols("x y z")


def test_sympy_says_what_text_does():
    text = apery.solve("6x + 9y + 20z = 100, x <= 3")
    for given in [
        [sympy.Eq(6 * x + 9 * y + 20 * z, 100), x <= 3],
        sympy.And(sympy.Eq(3 * (2 * x + 3 * y), 100 - 20 * z), x / 2 < sympy.Rational(7, 4)),
        [6 * x + 9 * y + 20 * z - 100, "x <= 3"],
        (sympy.Eq(sympy.Matrix([[6, 9, 20]]) * sympy.Matrix([x, y, z]), sympy.Matrix([100])), x < 4),
    ]:
        assert apery.solve(given)["solutions"] == text["solutions"]
    assert apery.solve([sympy.Eq(sympy.Mod(x + y, 4), 1), x + y < 3])["solutions"] == [(0, 1), (1, 0)]
    assert apery.solve(x + y <= 4, maximize=x / 2 - y)["value"] == 2
    assert apery.solve(sympy.Eq(x, 10**5000))["solutions"] == [(10**5000,)]


def test_assumptions_are_declarations():
    apples = sympy.Symbol("apples", integer=True)
    pears = sympy.Symbol("pears", positive=True, odd=True)
    answer = apery.solve([sympy.Eq(apples + pears, 1), pears < 5])
    assert (answer["variables"], answer["solutions"]) == (["apples", "pears"], [(-2, 3), (0, 1)])
    plums = sympy.Symbol("plums")
    assert apery.solve(["x in Z", x >= -1, x <= 1])["solutions"] == [(-1,), (0,), (1,)]
    assert apery.solve([sympy.Eq(plums + y, 0), y <= 1, "plums, y in Z", y >= 1])["solutions"] == [(-1, 1)]
    assert apery.solve([sympy.Eq(sympy.Mod(2 * x, 4), 2), plums + x <= 1])["solutions"] == [(0, 1)]
    a = sympy.IndexedBase("a")
    assert apery.solve(sympy.Eq(a[1] + 2 * a[10], 2))["solutions"] == [(0, 1), (2, 0)]


@pytest.mark.parametrize(
    "given, cause",
    [
        (sympy.Eq(x * y, 6), "x\\*y"),
        (sympy.Ne(x, 6), "equation or an inequality"),
        (sympy.Or(x < 1, x > 4), "equation or an inequality"),
        (sympy.Eq(0.1 * x, 1), "Rational"),
        (sympy.Eq(sympy.Symbol("x1") + sympy.Symbol("x_1"), 1), "one name"),
        (sympy.Symbol("p", prime=True) < 9, "assumed"),
        ([x + y == 3], "Eq"),
        ("x*y = 6", "product of unknowns"),
    ],
)
def test_what_is_no_linear_constraint_is_named(given, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        apery.solve(given)


def test_options_that_exclude_each_other_are_refused():
    with pytest.raises(ValueError, match="not both"):
        apery.solve("x <= 3", count=True, minimize="x")
    with pytest.raises(apery.LimitError, match="count"):
        apery.solve("x + y <= 10^9")


def test_a_project_is_read_with_its_files(tmp_path):
    for extension, text in {"mat": "1 2\n3 5", "rhs": "1 1\n8", "sign": "1 2\n1 1", "lat": "1 2\n2 -2"}.items():
        (tmp_path / f"p.{extension}").write_text(text)
    assert apery.solve(tmp_path / "p", verify=True)["solutions"] == [(1, 1)]
    (tmp_path / "p.lat").rename(tmp_path / "moves.lat")
    assert apery.Lattice(tmp_path / "moves.lat").graver_basis() == [(2, -2)]


def test_systems_and_lattices_are_pickled():
    system = apery.LinearSystem("3 cats - 2y = 1 mod 5, y <= 4, cats in -3..3", timeout=60)
    assert pickle.loads(pickle.dumps(system)).solve() == system.solve()
    for lattice in apery.Lattice([[2, -2]]), apery.Lattice(sympy.Matrix([[2, 0, -3]]), relations=True):
        assert pickle.loads(pickle.dumps(lattice)).answer("graver") == lattice.answer("graver")
    assert lattice.graver_basis() == [(0, 1, 0), (3, 0, 2)]
