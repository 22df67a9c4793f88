"""Tables, matrices and files mean what they mean to the command; limits leave the interpreter alive."""

import io
import itertools
import pickle
import subprocess
import sys

import numpy
import pandas
import pytest
import sympy
from distributed import Client

import apery
from apery import AffineSemigroup, NumericalSemigroup

CURVE = [[1, 1, 1, 1], [0, 1, 3, 4]]
POINTS = [(1, 0), (1, 1), (1, 3), (1, 4)]
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_frames():
    frame = pandas.DataFrame({"a": [6, 9, 11, 20]})
    assert NumericalSemigroup(frame[frame.a != 11]).generators == [6, 9, 20]
    assert AffineSemigroup(pandas.DataFrame(POINTS)).generators == POINTS
    assert NumericalSemigroup(pandas.Series([1, 2, 4, 7], name="gaps")).generators == [3, 5]
    with pytest.raises(ValueError, match="NaN"):
        NumericalSemigroup(pandas.DataFrame({"a": [6, None, 20]}))
    records = apery.batch(pandas.DataFrame([[6, 9, 20], [3, 5, None]]), "genus")
    assert [(record["line"], record["genus"]) for record in records] == [(1, 22), (2, 4)]


def test_matrices():
    with pytest.warns(UserWarning, match="columns"):
        assert AffineSemigroup(sympy.Matrix(CURVE)).generators == POINTS
    with pytest.warns(UserWarning, match="fewer generators") as caught:
        rows = AffineSemigroup(numpy.array(CURVE))
    assert caught[0].filename == __file__
    assert pickle.loads(pickle.dumps(rows)) == rows.minimal() == AffineSemigroup(*CURVE) == AffineSemigroup(rows)
    assert AffineSemigroup(CURVE, transpose=True).generators == POINTS
    assert NumericalSemigroup(sympy.Matrix([6, 9, 20])).generators == [6, 9, 20]


def test_open_files(tmp_path):
    (tmp_path / "curve.mat").write_text("2 4\n1 1 1 1\n0 1 3 4\n")
    with open(tmp_path / "curve.mat") as file:
        assert AffineSemigroup(file).generators == POINTS
    with pytest.warns(UserWarning, match="index.*read ⟨6, 9, 20⟩"):
        assert NumericalSemigroup(io.BytesIO(b",a\n0,6\n1,9\n3,20\n")).generators == [6, 9, 20]
    text = "id,a,b,c\r\n7,6,9,20\r\n8,3,5,\r\n"
    for file in [io.StringIO(text), io.BytesIO(text.encode("utf-16")), io.BytesIO(text.encode("utf-8-sig"))]:
        assert [(record["line"], record["genus"]) for record in apery.batch(file, "genus")] == [(2, 22), (3, 4)]


def test_nothing_is_dropped_past_the_limit():
    with pytest.raises(apery.LimitError):
        NumericalSemigroup(itertools.chain([3], itertools.repeat(0, 2_000_000), [5]))


def test_the_affine_constructor_heeds_its_timeout():
    vectors = numpy.random.default_rng(1).integers(-(10**15), 10**15, (400, 200))
    with pytest.raises(apery.LimitError, match="time"):
        AffineSemigroup(vectors, timeout=0.05)


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_running_out_of_memory_is_a_limit():
    script = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (716800 * 1024, resource.RLIM_INFINITY))
import apery
s = apery.NumericalSemigroup(7001, 7002)
unbooked = apery.NumericalSemigroup(10**8, 10**8 + 1, max_memory=2**40)
for call in [lambda: s.export("gaps", "latex"), s.gaps, unbooked.apery_set]:
    try:
        call()
    except apery.LimitError:
        print("limit")
print(apery.NumericalSemigroup(3, 5).genus())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["limit"] * 3 + ["4"], "")


def test_equal_batches_on_dask_are_apart():
    semigroups = [[10**5000 + n, 10**5000 + n + 1] for n in range(40)]
    with Client(processes=False, n_workers=1, threads_per_worker=1, dashboard_address=None) as client:
        first, second = (apery.iter_batch(semigroups, "type", executor=client.get_executor()) for _ in range(2))
        assert next(first) == next(second)
        first.close()
        assert [record["generators"] for record in second] == semigroups[1:]
