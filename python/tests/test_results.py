"""The typed results are still the dictionaries of the JSON keys."""

import copy
import json
import pickle
import pprint
import subprocess
import sys
from pathlib import Path

import pytest

import apery

PAPER = apery.NumericalSemigroup(7, 8, 9, 13)
QUARTIC = apery.AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]])
CLASSES = {
    "betti": apery.BettiNumbers,
    "complex": apery.DivisorComplex,
    "hilbert": apery.HilbertSeries,
    "presentation": apery.Presentation,
    "resolution": apery.FreeResolution,
}


@pytest.fixture(params=[(PAPER, 56), (QUARTIC, (9, 7))], ids=["numerical", "affine"])
def semigroup_and_element(request):
    return request.param


@pytest.fixture(params=CLASSES)
def result_and_plain(request, semigroup_and_element):
    s, element = semigroup_and_element
    options = {"element": element} if request.param == "complex" else {}
    result = getattr(s, request.param)(**options)
    assert type(result) is CLASSES[request.param]
    return result, s.answer(request.param, **options)


def test_a_result_is_its_dictionary(result_and_plain):
    result, plain = result_and_plain
    assert isinstance(result, dict)
    assert result == plain and plain == result
    assert (lambda **keywords: keywords)(**result) == plain
    assert result | {"more": 1} == plain | {"more": 1}
    for show in [repr, str, json.dumps, pprint.pformat]:
        assert show(result) == show(plain)


def test_the_properties_are_the_keys(result_and_plain):
    result, plain = result_and_plain
    others = {apery.BettiNumbers: {"tangent_cone"}, apery.FreeResolution: {"to_sympy"}}.get(type(result), set())
    assert {name for name in dir(result) if not name.startswith("_")} - set(dir(dict)) == set(plain) | others
    for key in plain:
        assert getattr(type(result), key).__doc__
        assert getattr(result, key) is result[key]
        result[key] = "changed"
        assert getattr(result, key) == "changed"
        with pytest.raises(AttributeError):
            setattr(result, key, None)


def test_copies_and_pickles_keep_the_class_and_any_change(result_and_plain):
    result, _ = result_and_plain
    del result["generators"]
    result["note"] = "mine"
    pickled = [pickle.loads(pickle.dumps(result, protocol)) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    for twin in [copy.copy(result), copy.deepcopy(result), *pickled]:
        assert type(twin) is type(result)
        assert twin == result and twin is not result
    assert result.copy() == result


TYPED_USE = """
from typing import Any

from typing_extensions import assert_type

import apery

def takes(answer: dict[str, Any]) -> None: ...

def use(s: apery.NumericalSemigroup, t: apery.AffineSemigroup) -> list[dict[str, Any]]:
    takes(s.betti())
    s.betti()["note"] = "mine"
    assert_type(s.betti(), apery.BettiNumbers[int])
    assert_type(s.betti()["totals"], Any)
    assert_type(s.betti().totals, list[int])
    assert_type(s.betti().graded[0]["degree"], int)
    assert_type(t.hilbert().numerator[0]["degree"], tuple[int, ...])
    assert_type(t.presentation().betti_elements, list[tuple[int, ...]])
    assert_type(s.complex(15).element, int)
    s.betti().totals = []  # type: ignore[misc]
    return [s.betti(), t.hilbert(), s.complex(15), t.presentation()]
"""


def test_mypy_knows_the_types_and_takes_a_result_as_a_dictionary(tmp_path):
    pytest.importorskip("mypy")
    options = ["--strict", "--follow-imports=silent", "--config-file=", f"--cache-dir={tmp_path}"]
    command = [sys.executable, "-m", "mypy", *options, "-c", TYPED_USE]
    done = subprocess.run(command, cwd=Path(apery.__file__).parents[1], text=True, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
