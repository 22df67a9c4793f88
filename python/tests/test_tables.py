"""A table is known by what it is, whatever its exact type; and iterators can be shared."""

import itertools
import threading
from concurrent.futures import ThreadPoolExecutor

import dask.dataframe
import numpy
import pandas
import polars
import pytest
import sympy

import apery
from apery import AffineSemigroup, NumericalSemigroup

POINTS = [(1, 0), (1, 1), (1, 3), (1, 4)]


class Frame(pandas.DataFrame):
    pass


class Matrix(sympy.Matrix):
    pass


class Unknown:
    columns = (3, 5)

    def __iter__(self):
        return iter(self.columns)


def test_a_frame_of_any_type_gives_its_rows():
    for frame in [
        Frame(POINTS, columns=[3, 5]),
        dask.dataframe.from_pandas(pandas.DataFrame(POINTS, columns=[3, 5]), 2),
    ]:
        assert AffineSemigroup(frame).generators == POINTS
        assert apery.batch([frame], "dimension")[0]["generators"] == POINTS
    assert AffineSemigroup.equations(Frame([[2, -3]], columns=[7, 8])).generators == [(3, 2)]
    assert NumericalSemigroup(3, 5).ideal(Frame([[4], [8]], columns=[7])).generators == [4, 8]
    with pytest.raises(TypeError, match="Unknown"):
        NumericalSemigroup(Unknown())


def test_polars_and_dask_mean_what_pandas_does():
    gaps = pandas.Series([1, 2, 4], name="gaps")
    for series in [gaps, polars.Series("gaps", [1, 2, 4]), dask.dataframe.from_pandas(gaps, 2)]:
        assert NumericalSemigroup(series).generators == [3, 5, 7]
    assert AffineSemigroup(polars.DataFrame(POINTS, orient="row").lazy()).generators == POINTS
    with pytest.raises(ValueError, match="NaN"):
        NumericalSemigroup(polars.DataFrame({"a": [3, None, 5]}))
    records = apery.batch(polars.DataFrame({"id": [7, 8], "generators": [[3, 5], [4, 7]]}), "genus")
    assert [record["genus"] for record in records] == [4, 9]


def test_a_matrix_of_any_type_is_not_flattened():
    with pytest.warns(UserWarning, match="columns"):
        assert AffineSemigroup(Matrix(POINTS).T).generators == POINTS
    assert AffineSemigroup.equations(Matrix([[1, -1, 0], [0, 2, -1]])).generators == [(1, 1, 2)]
    with pytest.raises(TypeError, match="ambiguous"):
        AffineSemigroup.from_gaps(Matrix([[1, 0], [0, 1]]))


def test_bytes_are_no_integers():
    for given in [b"3,5", bytearray(b"3,5"), memoryview(b"3,5")]:
        for use in [NumericalSemigroup, NumericalSemigroup.from_kunz, NumericalSemigroup(3, 5).ideal]:
            with pytest.raises(TypeError):
                use(given)
    assert NumericalSemigroup(numpy.array([3, 5], dtype="uint8")).generators == [3, 5]


def test_constructions_on_vectors_of_one_coordinate():
    line = AffineSemigroup([[4], [6]])
    assert (line.saturation().generators, line.normalization().generators) == ([(1,)], [(2,)])
    assert (line + AffineSemigroup([[9]])).generators == [(4,), (6,), (9,)]
    assert apery.batch([line], "dimension")[0]["generators"] == [(4,), (6,)]


def drained_by_threads(iterator):
    start = threading.Barrier(4)
    with ThreadPoolExecutor(4) as pool:
        parts = [pool.submit(lambda: (start.wait(), list(iterator))[1]) for _ in range(4)]
        return list(itertools.chain.from_iterable(part.result() for part in parts))


def test_threads_share_an_iterator():
    assert sorted(drained_by_threads(apery.iter_census(18))) == sorted(apery.iter_census(18))
    with ThreadPoolExecutor(2) as workers:
        for executor in [None, workers]:
            records = apery.iter_batch(([2, n] for n in range(3, 20_003, 2)), "genus", executor=executor)
            assert sorted(record["line"] for record in drained_by_threads(records)) == list(range(1, 10_001))


def test_an_iterator_that_failed_does_not_seem_to_have_ended():
    records = apery.iter_batch(([2, 3 // n] for n in [1, 0]), "genus")
    with pytest.raises(ZeroDivisionError):
        next(records)
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        next(records)
