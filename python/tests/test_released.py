"""What an earlier release stored or accepted."""

import pickle
from pathlib import Path

import pytest

import apery


def test_a_released_pickle_loads():
    numerical, affine, *_ = stored = pickle.loads((Path(__file__).parent / "released.pickle").read_bytes())
    assert (numerical.generators, numerical.frobenius_number()) == ([7, 8, 9, 13], 19)
    assert affine == apery.AffineSemigroup([[4, 0], [3, 1], [0, 4]])
    assert pickle.loads(pickle.dumps(stored)) == stored


def test_keywords_of_other_commands_are_passed_over():
    s = apery.NumericalSemigroup(3, 5)
    assert s.answer("frobenius", wrt=5, toric=True, limit=None) == s.answer("frobenius")
    with pytest.raises(TypeError, match="colour"):
        s.answer("frobenius", colour=1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: apery.NumericalSemigroup([(10**20 + i) ** 2 for i in range(4)], timeout=0.05).genus(), "timeout="),
        (lambda: apery.NumericalSemigroup(10**8, 10**8 + 1, max_memory=2**20).apery_set(), "max_memory=.*apery_size"),
        (lambda: apery.NumericalSemigroup(3, 5).type_set(4), "^wrt: "),
        (lambda: apery.NumericalSemigroup(3, 5).info("gnus"), r"apery\.fields\(\)"),
    ],
)
def test_errors_speak_python(call, words):
    with pytest.raises((ValueError, apery.LimitError), match=words) as raised:
        call()
    assert "--" not in str(raised.value)


def test_released_pickles_of_ideals_families_and_answers_load():
    stored = pickle.loads((Path(__file__).parent / "released-2.pickle").read_bytes())
    by_type = {type(item).__name__: item for item in stored}
    family, formula, ideal = by_type["Family"], by_type["Formula"], by_type["Ideal"]
    assert formula in [family.formula(field) for field in ["frobenius_number", "genus"]]
    assert formula.tested_to is None
    assert ideal + ideal == 2 * ideal
    assert by_type["Picture"].svg.startswith("<svg") and len(by_type["GroebnerBasis"]) > 0
    assert list(map(repr, pickle.loads(pickle.dumps(stored)))) == list(map(repr, stored))
