"""The report and the pictures, in a real browser."""

import subprocess
import sys

import pytest

from apery import AffineSemigroup, NumericalSemigroup

QUARTIC = AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]])


@pytest.fixture
def visit(browser):
    """Opens a file on a phone's screen, and afterwards checks that it raised no error and asked for nothing."""
    page, trouble = browser.new_page(viewport={"width": 380, "height": 700}), []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error))

    def open_file(path):
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_file
    page.close()
    assert trouble == []


def lit(page):
    return page.eval_on_selector_all(
        ".lit", "marks => marks.map(m => [m.dataset.element, m.closest('section').firstElementChild.textContent])"
    )


def test_pointing_or_focusing_lights_an_element_everywhere(visit, tmp_path):
    NumericalSemigroup(7, 8, 9, 13).report(tmp_path / "report.html")
    page = visit(tmp_path / "report.html")
    page.hover("li[data-element='17']")
    assert {("17", title) for title in ["Apéry set", "Staircase", "Hasse diagram", "Elements"]} == set(
        map(tuple, lit(page))
    )
    assert page.inner_text("#caption") == "17 is in S: it is 1·8 + 1·9"
    assert page.eval_on_selector("g.lit > *", "shape => getComputedStyle(shape).strokeWidth") == "4px"
    page.mouse.move(0, 0)
    page.focus("g[data-element='19']")
    assert set(map(tuple, lit(page))) == {("19", "Elements"), ("19", "Gaps")}
    assert page.inner_text("#caption") == "19 is not in S"
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_a_slow_section_says_so_and_text_stays_text(visit, tmp_path):
    source = tmp_path / "<img src=x onerror=alert(1)>.txt"
    source.write_text(" ".join(str((10**20 + i) ** 2) for i in range(4)))
    subprocess.run(
        [sys.executable, "-m", "apery", "report", "--file", source, "--timeout", "0.1", "-o", tmp_path / "report.html"],
        check=True,
    )
    page = visit(tmp_path / "report.html")
    assert page.inner_text("code") == source.name and page.locator("img").count() == 0
    assert "takes longer than 0.1 s" in page.inner_text("main") and str(10**40) in page.inner_text("table")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


CLASHES = """() => {
    const frame = document.querySelector("svg").getBoundingClientRect();
    const labels = [...document.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
    const outside = box => box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom;
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    return labels.filter(([_, box], i) => outside(box) || labels.slice(0, i).some(([_, other]) => overlap(box, other))).map(([text]) => text);
}"""


@pytest.mark.parametrize(
    ("semigroup", "element", "kinds"),
    [
        (NumericalSemigroup(7, 8, 9, 13), 56, "staircase gaps hasse complex elements betti"),
        (NumericalSemigroup(59, 73, 88, 101, 112), 500, "staircase gaps hasse complex elements betti"),
        (NumericalSemigroup(1), 0, "staircase gaps hasse complex elements betti"),
        (NumericalSemigroup(2**333 + 1, 3**210 + 2, 5**144 + 4, 7**119 + 6), 10**140, "staircase complex betti"),
        (QUARTIC, (9, 7), "staircase hasse complex elements betti"),
    ],
)
def test_no_label_overlaps_or_is_clipped(browser, semigroup, element, kinds):
    page = browser.new_page()
    for kind in kinds.split():
        page.set_content(semigroup.draw(kind, element=element).svg)
        assert page.evaluate(CLASHES) == [], kind
    page.close()
