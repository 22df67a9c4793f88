import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

import apery

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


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


@pytest.fixture(scope="module")
def launch():
    """Starts Chromium with further flags."""
    found = filter(
        None, map(shutil.which, [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"])
    )
    if (path := next(found, None)) is None:
        message = "NO BROWSER FOUND, so the report and the page were not tested: install Chromium, or put its path in CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        yield lambda *flags: playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


@pytest.fixture(scope="module")
def browser(launch):
    return launch()
