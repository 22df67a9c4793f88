import io
import pickle
from fractions import Fraction

import pytest

from apery import AffineSemigroup, Family, NumericalSemigroup


def test_a_polytope_keeps_its_grading_in_a_pickle_and_in_its_minimal_form():
    segment = AffineSemigroup.polytope([[Fraction(1, 2), 0], [Fraction(1, 2), 1]])
    for s in [segment, pickle.loads(pickle.dumps(segment)), segment.minimal()]:
        assert s.hilbert_terms(5) == [1, 0, 3, 0, 5]
    assert AffineSemigroup(segment.generators).hilbert_terms(3) == [1, 3, 5]


def test_a_series_needs_no_hilbert_basis():
    square = AffineSemigroup.polytope([[0, 0], [10**9, 0], [0, 10**9], [10**9, 10**9]], timeout=20)
    assert square.hilbert_formula()(7) == (7 * 10**9 + 1) ** 2
    assert square.hilbert([0, 0, 1]).denominator == [1, 1, 1]
    assert square.answer("hilbert", terms=3, explain=True)["methods"] == ["barvinok"]


def test_a_file_brings_its_grading():
    with pytest.warns(UserWarning, match="grading"):
        s = AffineSemigroup(io.StringIO("amb_space 2 cone 2 1 0 0 1 grading 2 3"))
    assert s.hilbert_terms(7) == [1, 0, 1, 1, 1, 1, 2]
    assert s.hilbert_terms(3, grading=[1, 1]) == [1, 2, 3]


def test_a_theorem_says_so_and_a_conjecture_does_not():
    coins = NumericalSemigroup(1, 5, 10, 25)
    theorem = coins.factorization_formula()
    assert theorem(10**30 + 7) == coins.factorization_count(10**30 + 7)
    assert theorem.proved and "theorem" in repr(theorem)
    assert pickle.loads(pickle.dumps(theorem)).proved
    conjecture = Family("n, n+1, n+2").formula("frobenius_number", factorizations=2)
    assert not conjecture.proved
    assert conjecture(777) == NumericalSemigroup(777, 778, 779).p_frobenius_number(2)


def test_a_table_for_few_factorizations_has_no_other_field():
    assert Family("n, n+1").table("3..3", factorizations=1) == [{"n": 3, "generators": [3, 4], "frobenius_number": 17}]
    with pytest.raises(ValueError, match="genus"):
        Family("n, n+1").table("3..3", "genus", factorizations=1)
