"""Constructions, ideals, elements and families, as Python gives them."""

import pickle
from fractions import Fraction

import pytest

import apery
from apery import AffineSemigroup, Family, NumericalSemigroup

S = NumericalSemigroup(3, 7, 8)


def test_ideals_are_values():
    canonical = S.canonical_ideal()
    assert canonical - (canonical - S.ideal([1, 5])) == S.ideal([1, 5])
    assert (2 * canonical + 3).generators == [3, 4, 5] and (canonical - 3).minimum() == -3
    assert 1 in canonical and 5 not in canonical and S.maximal_ideal() <= canonical
    assert pickle.loads(pickle.dumps(canonical)) == canonical and "{0, 1} + S" in canonical._repr_html_()
    with pytest.raises(ValueError, match="different semigroups"):
        canonical + NumericalSemigroup(2, 3).canonical_ideal()
    with pytest.raises(TypeError):
        canonical + 0.5


def test_constructions_take_integers_of_any_length():
    huge = 10**5000 + 1
    assert NumericalSemigroup(2, 3).gluing(huge, NumericalSemigroup(2, 3), 4).generators == [8, 12, 2 * huge, 3 * huge]
    with pytest.raises(ValueError, match="no gluing"):
        S.gluing(3, S, 7)
    with pytest.raises(apery.LimitError):
        NumericalSemigroup(10**20, 10**20 + 1) / 3


def test_elements_of_both_kinds():
    assert AffineSemigroup([[2, 0], [3, 0], [0, 1]]).element((6, 1))["elasticity"] == Fraction(4, 3)
    assert [row["element"] for row in S.elements(range(8))] == [0, 3, 6, 7]
    with pytest.raises(ValueError, match="no element"):
        S.element(4)


def test_a_formula_evaluates_only_where_it_speaks():
    formula = Family("n, n+2").formula("frobenius_number")
    assert formula(101) == formula.to_sympy().subs("n", 101) == NumericalSemigroup(101, 103).frobenius_number()
    assert "conjecture" in repr(formula) and "conjecture" in formula._repr_latex_()
    with pytest.raises(ValueError, match="says nothing"):
        formula(100)
    assert "gcd 2" in Family("n, n+2").table(range(4, 5))[0]["error"]
