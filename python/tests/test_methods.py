"""Forcing, explaining and verifying, as the command does."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import apery
from apery import AffineSemigroup, NumericalSemigroup


def test_each_method_for_the_frobenius_number_runs_or_says_why_not():
    ran = set()
    for method in apery.methods():
        for generators, expected in [((6, 9, 20), 43), ((7, 8, 9, 13), 19), ((100, 101, 103), 3398)]:
            try:
                answer = NumericalSemigroup(*generators).answer("frobenius", method=method["name"], explain=True)
            except ValueError as error:
                assert "does not apply" in str(error)
                continue
            assert answer["frobenius_number"] == expected
            assert method["name"] in answer["methods"] and "frobenius" in method["questions"]
            ran.add(method["name"])
    assert {"table", "groebner", "lattice", "gluing", "offsets", "diagram"} <= ran


def test_what_is_known_already_is_still_explained_and_verified():
    s = NumericalSemigroup(7, 8, 9, 13)
    assert s.genus() == 10
    answer = s.info("genus", verify=True)
    assert answer["methods"] == ["table"] and "groebner" in answer["verified_by"] and answer["unverified"] == []
    cone = AffineSemigroup("equations([[2, 3, -4]])")
    assert cone.info("minimal_generators", verify=True)["verified_by"] == ["triangulation"]


def test_a_check_that_finds_no_other_algorithm_warns():
    with pytest.warns(UserWarning, match="nothing is verified"):
        assert NumericalSemigroup(3, 4, 5).answer("graver", verify=True)["verified_by"] == []


def test_a_semigroup_with_a_narrow_method_is_still_a_value():
    s = NumericalSemigroup(7, 8, 9, 13, 14, method="lattice")
    assert s.frobenius_number() == s.frobenius_number() == 19
    assert s == NumericalSemigroup(7, 8, 9, 13) and hash(s) == hash(s.minimal())
    with pytest.raises(ValueError, match="and not genus"):
        pickle.loads(pickle.dumps(s)).genus()
    assert s.answer("info", fields="genus", method="auto")["genus"] == 10
    with pytest.raises(ValueError, match=r"apery.methods\(\)"):
        NumericalSemigroup(3, 5, method="fastest")


def test_a_batch_does_so_for_each_semigroup():
    with ThreadPoolExecutor(2) as pool:
        for executor in [None, pool]:
            glued, other = apery.batch(
                [[6, 9, 20], [7, 8, 9, 13]], "genus", None, executor, method="gluing", verify=True
            )
            assert glued["genus"] == 22 and "gluing" in glued["methods"] and glued["verified_by"]
            assert "does not apply" in other["error"]
