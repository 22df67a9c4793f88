import pytest

import apery


@pytest.fixture(autouse=True)
def _examples_know_the_package(doctest_namespace):
    doctest_namespace["apery"] = apery
