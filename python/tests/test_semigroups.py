import copy
import json
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import numpy
import pytest
import sympy

import apery
from apery import AffineSemigroup, NumericalSemigroup

QUARTIC = [[4, 0], [3, 1], [1, 3], [0, 4]]
ENDLESS = [(10**20 + i) ** 2 for i in range(4)]


class SageLike:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def command(*words):
    done = subprocess.run(
        [sys.executable, "-m", "apery", *map(str, words), "--format", "json"], capture_output=True, check=True
    )
    return json.loads(done.stdout)


def test_every_field_is_a_method_that_agrees_with_the_command():
    s, answer = NumericalSemigroup(7, 8, 9, 13), command("7,8,9,13", "--fields", ",".join(apery.fields()))
    for name in apery.fields():
        assert json.loads(json.dumps(getattr(s, name)(), default=str)) == answer[name]
    assert s.elasticity() == Fraction(13, 7)


@pytest.mark.parametrize(
    ("semigroup", "element"), [(NumericalSemigroup(6, 9, 20), 60), (AffineSemigroup(QUARTIC), [9, 7])]
)
def test_every_command_gives_the_same_answer(semigroup, element):
    for name in ["info", "set", "groebner", "staircase", "presentation", "betti", "hilbert"]:
        assert json.loads(json.dumps(semigroup.answer(name))) == command(name, semigroup)
    for name in ["member", "normal-form", "complex", "factorizations"]:
        assert json.loads(semigroup.export(name, "json", element=element)) == command(
            name, semigroup, "--element", element
        )


def test_integers_of_any_kind_and_size():
    for given in [
        numpy.array([6, 9, 20], dtype=numpy.uint8),
        map(SageLike, [6, 9, 20]),
        (sympy.Integer(6), numpy.int64(9), 20),
        {6, 9, 20},
    ]:
        assert NumericalSemigroup(given).frobenius_number() == 43
    assert AffineSemigroup(numpy.array(QUARTIC)) == AffineSemigroup(*QUARTIC)
    for a in [2**63 - 1, 2**63, 2**64, 2**127, 10**6000]:
        s = NumericalSemigroup(SageLike(a), a + 1)
        assert (s.frobenius_number(), a * a in s, -a in s) == (a * a - a - 1, True, False)
        assert AffineSemigroup([[1, -a], [1, a]]).generators == [(1, -a), (1, a)]
    assert len(repr(s)) > 12000


@pytest.mark.parametrize("given", [[6.0, 9], numpy.array([6.0, 9.0]), [Fraction(6), 9], 2.5, None, b"69"])
def test_what_is_no_integer_is_refused(given):
    with pytest.raises(TypeError, match="expected an integer"):
        NumericalSemigroup(given)


def test_errors_have_pythons_kinds():
    s = NumericalSemigroup(3, 5)
    for bad in [
        NumericalSemigroup,
        lambda: NumericalSemigroup(4, 6).genus(),
        lambda: NumericalSemigroup(QUARTIC),
        lambda: AffineSemigroup([[1], [-1]]),
        lambda: s.apery_set(4),
        lambda: s.info(["gnus"]),
        lambda: s.betti(-1),
        lambda: s.factorizations(8, limit=-1),
        lambda: s.draw("cat"),
        lambda: NumericalSemigroup(3, 5, method="guess"),
    ]:
        with pytest.raises(ValueError):
            bad()
    for limited in [
        NumericalSemigroup(10**30, 10**30 + 1).gaps,
        NumericalSemigroup(ENDLESS, timeout=0.05).genus,
        NumericalSemigroup(ENDLESS, max_memory=2**20).genus,
    ]:
        with pytest.raises(apery.LimitError):
            limited()


@pytest.mark.parametrize(
    "s",
    [
        NumericalSemigroup(9, 6, 20, 15, method="groebner"),
        NumericalSemigroup(1),
        AffineSemigroup([*QUARTIC, [4, 4]]),
        AffineSemigroup([[2], [3]]),
    ],
)
def test_python_habits(s):
    for same in [pickle.loads(pickle.dumps(s)), copy.deepcopy(s), eval(repr(s))]:
        assert same.generators == s.generators
    assert len({s, s.minimal(), NumericalSemigroup(2, 3)}) == 2
    assert all(element in s for element, _ in zip(s, range(30), strict=False))
    assert "minimal generators" in s._repr_html_()


def test_arrays_and_polynomials():
    for s in [NumericalSemigroup(1009, 2003, 3001), NumericalSemigroup(3, 10**30), AffineSemigroup(QUARTIC)]:
        assert s.apery_array().tolist() == json.loads(json.dumps(s.apery_set()))
    x, *y = sympy.symbols("x y1:4")
    theirs = sympy.groebner([y[0] - x**7, y[1] - x**9, y[2] - x**11], x, *y, order="lex")
    assert set(NumericalSemigroup(7, 9, 11).groebner_basis(order="lex").to_sympy()) == set(theirs.exprs)


def test_files_in_and_pictures_out(tmp_path):
    (tmp_path / "quartic.mat").write_text("2 4\n4 3 1 0\n0 1 3 4\n")
    picture = apery.read(tmp_path / "quartic.mat").draw("elements")
    picture.save(tmp_path / "quartic.tex")
    assert "tikzpicture" in (tmp_path / "quartic.tex").read_text() and picture._repr_svg_().startswith("<svg")


def test_ctrl_c_stops_a_long_call_while_other_threads_run():
    # The timer's thread can only run if the call has released the interpreter.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        NumericalSemigroup(ENDLESS, threads=1, timeout=120).genus()
    assert NumericalSemigroup(3, 5, threads=1).genus() == 4


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork on this system")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_can_compute():
    assert NumericalSemigroup(3, 5).genus() == 4
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(NumericalSemigroup.genus, [NumericalSemigroup(6, 9, 20)]).get(120) == 22


def test_a_cone_waits_for_its_hilbert_basis():
    thin = apery.AffineSemigroup("saturation([[1, 0, 0], [1, 10^30, 0], [1, 0, 10^30]])")
    assert (thin.dimension(), len(thin.extreme_rays()), thin.f_vector()) == (3, 3, [1, 3, 3, 1])
    assert "generators" not in thin.cone()
    kunz = apery.AffineSemigroup.kunz_cone(3)
    assert kunz.generators == [(1, 1), (1, 2), (2, 1)]
    with pytest.raises(ValueError, match="only solution"):
        apery.AffineSemigroup.equations([[1, 1]])
