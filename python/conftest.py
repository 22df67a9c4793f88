import os

import pytest

import apery


@pytest.fixture(autouse=True)
def _examples_know_the_package(doctest_namespace):
    doctest_namespace["apery"] = apery


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where CI is set, a test that lacks its program fails."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", str(report.longrepr)
    return report
