#!/usr/bin/env python3
"""Times the web page in Chromium, beside the command on one thread. Run web/build first, and this with Playwright.

Exits 0 if the page is small, opens quickly, and stays within a few times the command's time.
"""

import argparse
import shutil
import statistics
import sys
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from measure import measure
from peers import random_numerical

PAGE = Path(__file__).parent.parent / "web/dist/apery.html"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
MOST_MEGABYTES = 6
MOST_SECONDS_TO_OPEN = 1
MOST_RATIO = 5
#: From the first key of a command to Enter. The page starts its worker in that time.
TYPING_MILLISECONDS = 1000
#: Gives the seconds from the start of the navigation until the status says that the run is over.
WAIT = """id => new Promise(resolve => {
    const status = document.getElementById(id);
    const look = () => /Done in|error/.test(status.textContent) && resolve(performance.now() / 1000);
    new MutationObserver(look).observe(status, { subtree: true, childList: true });
    look();
})"""


def seconds_to_open(browser: Browser) -> float:
    page = browser.new_page()
    page.goto(f"{PAGE.as_uri()}#7,8,9,13", wait_until="domcontentloaded")
    seconds: float = page.evaluate(WAIT, "report-status")
    assert page.locator("#report section").count() == 12
    page.close()
    return seconds


def in_the_page(browser: Browser, words: list[str]) -> tuple[str, float]:
    """The JSON answer of the first command in a page that was just opened, and its time."""
    page = browser.new_page()
    page.goto(PAGE.as_uri())
    page.evaluate("compiled.then(() => null)")
    page.fill("#command", " ".join([*words, "--format", "json"]))
    page.wait_for_timeout(TYPING_MILLISECONDS)
    start = page.evaluate("document.getElementById('command-form').requestSubmit(), performance.now() / 1000")
    seconds = page.evaluate(WAIT, "answer-status") - start
    output = page.inner_text("#answer .output")
    page.close()
    return output, seconds


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="0")
    seed = parser.parse_args().seed
    megabytes = PAGE.stat().st_size / 1e6
    print(f"the page has {megabytes:.2f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        openings = [seconds_to_open(browser) for _ in range(5)]
        print(
            f"the report of <7, 8, 9, 13> is whole after {statistics.median(openings):.2f} s, at most {max(openings):.2f}"
        )
        ratios = []
        for draw in range(5):
            words = ["frobenius", *map(str, random_numerical(9, 20, f"{seed}-{draw}"))]
            native = measure(*words, "--threads", 1)
            output, seconds = in_the_page(browser, words)
            assert output.strip() == native.output.decode().strip(), words
            ratios.append(seconds / native.seconds)
            print(f"9 generators of 20 digits: {seconds:.3f} s, {ratios[-1]:.1f}× the command's {native.seconds:.3f} s")
    return megabytes >= MOST_MEGABYTES or max(openings) >= MOST_SECONDS_TO_OPEN or max(ratios) > MOST_RATIO


if __name__ == "__main__":
    sys.exit(main())
