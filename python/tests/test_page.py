"""The web page, in a real browser. With SCREENSHOTS set to a folder, each test leaves a picture there."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

import apery

ROOT = Path(__file__).parents[2]
RECORDED = ROOT / "crates/apery-cli/tests"
PHONE = {"viewport": {"width": 380, "height": 760}, "has_touch": True, "is_mobile": True, "color_scheme": "dark"}
#: Its genus takes far longer than any test.
SLOW = " ".join(str(10**30 + pow(7, k, 10**30)) for k in range(100, 113))
MARKUP = "<img src=x onerror=console.log(1)><script>console.log(2)</script>"

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def built():
    build = subprocess.run([ROOT / "web/build"], capture_output=True, text=True)
    if "needs Rust's target" in build.stderr:
        pytest.skip(build.stderr)
    assert build.returncode == 0, build.stderr
    return (ROOT / "web/dist/apery.html").as_uri()


@pytest.fixture
def visit(browser, built, request):
    """Opens the page from disk, and afterwards checks that it raised no error and asked for nothing."""
    pages, trouble = [], []

    def open_page(fragment="", browser=browser, **device):
        context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **device)
        context.on("request", lambda asked: asked.url.startswith((built, "blob:")) or trouble.append(asked.url))
        page = context.new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.goto(built + fragment)
        pages.append(page)
        return page

    yield open_page
    if folder := os.environ.get("SCREENSHOTS"):
        pages[-1].screenshot(path=Path(folder) / f"{request.node.name}.png", full_page=True)
    for page in pages:
        page.context.close()
    assert trouble == []


def field(page, label):
    return page.locator("#report tr").filter(has=page.get_by_role("rowheader", name=label, exact=True)).locator("td")


def run(page, command):
    page.get_by_label("Command", exact=True).fill(command)
    page.keyboard.press("Enter")


def finished(page, pane="report"):
    expect(page.locator(f"#{pane}-status")).to_contain_text("Done in")


def copied(page, name):
    toolbar = page.locator(".toolbar").filter(has=page.get_by_role("button", name=name))
    toolbar.get_by_role("button", name=name).click()
    expect(toolbar).to_contain_text("Copied.")
    return page.evaluate("navigator.clipboard.readText()")


def saved(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.suggested_filename, download.value.path().read_text()


def native(*words):
    return subprocess.run([sys.executable, "-m", "apery", *words], capture_output=True, text=True, check=True).stdout


def test_the_papers_example_comes_as_it_is_typed_with_linked_pictures(visit):
    page = visit()
    page.keyboard.type("<7, 8, 9, 13>", delay=20)
    expect(field(page, "Frobenius number")).to_have_text("19")
    finished(page)
    expect(page.locator(".elements li")).to_have_text(["0", "8", "9", "13", "17", "18", "26"])
    page.hover("li[data-element='17']")
    lit = page.eval_on_selector_all(".lit", "all => all.map(m => m.closest('section').firstElementChild.textContent)")
    assert set(lit) == {"Apéry set", "Staircase", "Hasse diagram", "Elements"}
    expect(page.locator("#caption")).to_have_text("17 is in S: it is 1·8 + 1·9")


def test_thirty_digits_on_a_phone_in_the_dark(visit):
    generators = [10**29 + 7, 3**61, 7**35 + 2]
    page = visit("#" + ",".join(map(str, generators)), **PHONE)
    expect(field(page, "Frobenius number")).to_have_text(str(apery.NumericalSemigroup(generators).frobenius_number()))
    finished(page)
    run(page, "groebner")
    finished(page, "answer")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 20, 20)"


def test_an_affine_semigroup(visit):
    page = visit()
    page.get_by_role("link", name="Macaulay's quartic").click()
    expect(field(page, "normal")).to_have_text("no: (2, 2) is a hole")
    finished(page)
    assert json.loads(copied(page, "Copy JSON: Betti numbers"))["totals"] == [1, 4, 4, 1]
    assert saved(page, "Save SVG: Divisor complex")[1].startswith("<svg")


def test_pasted_rows_are_vectors_and_can_be_a_batch(visit):
    page = visit()
    run(page, "gaps S")
    expect(page.locator(".error")).to_contain_text("`S` stands for")
    page.get_by_label("Semigroup", exact=True).fill("5 7\n7 5\n6 5")
    expect(page.locator("#report .title")).to_have_text("S = ⟨(5, 7), (7, 5), (6, 5)⟩")
    run(page, "batch --fields genus --format csv")
    expect(page.locator("#answer .output")).to_contain_text('3,"[6, 5]",10')
    page.get_by_role("link", name="all commands").click()
    expect(page.locator("#answer .output")).to_contain_text("Usage")
    assert page.input_value("#semigroup") == "5 7\n7 5\n6 5"
    page.get_by_label("Command", exact=True).fill("")
    assert "run=" not in page.url and page.inner_text("#answer") == ""


def test_the_place_of_an_error_is_in_sight_on_a_phone(visit):
    page = visit("#101, 113, 127, 131, 149, 151, 163, 179, 181, 19x", **PHONE)
    expect(page.locator(".error pre span")).to_be_in_viewport()


def test_every_example_answers(visit):
    page = visit()
    for address in page.eval_on_selector_all(".examples a", "links => links.map(link => link.hash)"):
        page.evaluate("address => { reportPane.clear(); answerPane.clear(); location.hash = address }", address)
        finished(page, "answer" if "&run=" in address else "report")


def test_an_error_points_at_its_place_and_a_warning_is_shown(visit):
    page = visit("#7,8,9,13")
    finished(page)
    page.get_by_label("Semigroup", exact=True).fill("7, 8, nine, 13")
    expect(page.locator(".error")).to_contain_text("nine")
    line, carets = page.locator(".error pre").text_content().split("\n")
    assert line[carets.index("^") :][: carets.count("^")] == "nine"
    assert page.get_attribute("#semigroup", "aria-invalid") == "true" and page.inner_text("#report") == ""
    run(page, "census --frobenius 5 --sample 100")
    expect(page.locator(".warning")).to_have_text("warning: there are only 5, so all are given")
    for command, cause in [
        ("frobenus 3 5", "frobenius"),
        ("install gap", "installed command"),
        ("set '3", "quotation"),
    ]:
        run(page, command)
        expect(page.locator("#answer-status .error")).to_contain_text(cause)


def test_a_run_shows_progress_and_is_stopped_or_replaced(visit):
    page = visit()
    run(page, "census --genus 75")
    expect(page.locator("#answer-status")).to_contain_text("subtrees searched")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#answer-status")).to_contain_text("Stopped.")
    run(page, f"info {SLOW} --fields genus --timeout 0.2")
    expect(page.locator("#answer-status")).to_contain_text("the time limit of 0.2 s ran out")
    page.get_by_label("Semigroup", exact=True).fill(SLOW)
    expect(page.locator("#report-status")).to_contain_text("Working")
    page.get_by_label("Semigroup", exact=True).fill("3 5")
    finished(page)
    expect(page.locator("#report .title")).to_have_text("S = ⟨3, 5⟩")


def test_the_page_goes_on_when_its_memory_runs_out(visit, launch):
    # This browser gives a module 64 MiB, far less than the page's own limit.
    page = visit(browser=launch("--js-flags=--wasm-max-mem-pages=1024"))
    run(page, "set 900000011 900000013")
    expect(page.locator(".error")).to_contain_text("the memory limit of 1536 MiB")
    run(page, "set 20000003 20000005 30000001")
    expect(page.locator(".error")).to_contain_text("the memory of this page ran out")
    run(page, "gaps 3 5")
    expect(page.locator("#answer .output")).to_contain_text("{1, 2, 4, 7}")


def test_a_link_shares_both_lines(visit, built):
    page = visit()
    page.get_by_label("Semigroup", exact=True).fill(r"\langle 2^3+3, 13, 20 \rangle")
    run(page, "apery member S --element 46")
    finished(page, "answer")
    other = visit(page.url.removeprefix(built))
    expect(other.locator("#answer .output")).to_have_text(native("member", "11,13,20", "--element", "46"))
    assert other.input_value("#semigroup") == page.input_value("#semigroup")
    other.get_by_label("Semigroup", exact=True).fill("5 47")
    expect(other.locator("#answer .output")).to_have_text("46 is not in S")


def test_markup_stays_text(visit, tmp_path):
    page = visit(f"#{quote(MARKUP)}%&run={quote(f'report {MARKUP!r}')}")
    expect(page.locator(".error")).to_have_count(2)
    assert page.input_value("#semigroup") == MARKUP + "%"
    # A comment is passed over, so this is a semigroup.
    page.get_by_label("Semigroup", exact=True).fill(f"3, 5 # {MARKUP}")
    run(page, "report")
    finished(page, "answer")
    expect(page.locator(".echo")).to_contain_text(MARKUP)
    name = "<img src=x onerror=console.log(3)>.txt"
    page.set_input_files("#picker", {"name": name, "mimeType": "text/html", "buffer": MARKUP.encode()})
    expect(page.locator("#report-status .error")).to_contain_text(name)
    assert page.locator("main img, main script").count() == 0


def test_answers_are_copied_and_pictures_saved_as_the_command_writes_them(visit):
    page = visit("#6,9,20&run=gaps")
    finished(page)
    for name in ["LaTeX", "GAP", "JSON"]:
        assert copied(page, f"Copy {name}: the answer") == native("gaps", "6,9,20", "--format", name.lower())
    assert copied(page, "Copy LaTeX: Apéry set") == native("set", "6,9,20", "--format", "latex")
    assert saved(page, "Save TikZ: Hasse") == ("hasse.tikz", native("draw", "hasse", "6,9,20", "--format", "tikz"))
    assert saved(page, "Save HTML")[1] == native("report", "6,9,20")
    run(page, "draw kunz S")
    assert saved(page, "Save SVG: the answer") == ("draw.svg", native("draw", "kunz", "6,9,20"))
    run(page, "set S -o set.csv")
    assert saved(page, "Save set.csv") == ("set.csv", native("set", "6,9,20", "--format", "csv"))


def test_dropped_files_are_read(visit):
    page = visit()

    def drop(files):
        make = """files => {
            const transfer = new DataTransfer();
            for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
            return transfer;
        }"""
        page.dispatch_event("body", "drop", {"dataTransfer": page.evaluate_handle(make, files)})

    drop({"nuggets.mat": "1 3\n6 9 20\n"})
    expect(field(page, "Frobenius number")).to_have_text("43")
    drop({"coins.rhs": "1 1\n100\n", "coins.mat": "1 3\n6 9 20\n", "coins.sign": "1 3\n1 1 1\n"})
    expect(page.locator("#files")).to_contain_text("coins")
    run(page, "solve --count --format json")
    expect(page.locator("#answer .output")).to_contain_text('"count":5')
    drop({"many.txt": "3 5\n6 9 20\n"})
    expect(page.locator("#files")).to_contain_text("many")
    run(page, "batch many.txt --fields genus --format csv")
    expect(page.locator("#answer .output")).to_contain_text('2,"[6, 9, 20]",22')


def test_the_keyboard_reaches_everything_and_all_has_a_name(visit):
    page = visit("#7,8,9,13")
    finished(page)
    page.get_by_role("button", name="Copy JSON: Invariants").focus()
    for key in ["Tab", "ArrowRight", "ArrowRight"]:
        page.keyboard.press(key)
    expect(page.locator("#caption")).to_contain_text("9 is in S")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Copy LaTeX: Apéry set")).to_be_focused()
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    controls = [
        node for node in nodes if node.get("role", {}).get("value") in ("button", "textbox", "link", "combobox")
    ]
    assert len(controls) > 30 and all(node["name"]["value"] for node in controls)


ASK = """async ([cases, files]) => {
    const engine = new Engine();
    const bytes = new Map(Object.entries(files).map(([name, list]) => [name, new Uint8Array(list).buffer]));
    const results = [];
    for (const words of cases) {
        const [parts, warnings] = [[], []];
        const done = await engine.ask({ words, format: "json", files: bytes }, (message) => {
            if (message.kind === "output") parts.push(message.bytes);
            if (message.kind === "warning") warnings.push(message.text);
        });
        results.push([done.status, await new Blob(parts).text(), done.error ?? "", warnings]);
    }
    return results;
}"""


def check(case, status, output, error, warnings):
    """As `cases.rs` does, which explains the keys."""
    if "error" in case:
        return status == case["error"]["status"] and case["error"]["mentions"].lower() in error.lower()
    if status != 0:
        return status == 2 and case.get("may_refuse")
    answer = json.loads(output)

    def agrees(key, wanted):
        if isinstance(wanted, dict) and "sha256" in wanted:
            text = json.dumps(answer[key], separators=(",", ":"), sort_keys=True)
            return hashlib.sha256(text.encode()).hexdigest() == wanted["sha256"]
        return answer[key] == wanted

    def degree(exponents):
        vectors = [a if isinstance(a, list) else [a] for a in answer["generators"]]
        total = [sum(e * x for e, x in zip(exponents, row, strict=True)) for row in zip(*vectors, strict=True)]
        return total if isinstance(answer["generators"][0], list) else total[0]

    match case.get("verify"):
        case None | "resolution":
            holds = True
        case "factorization":
            holds = degree(answer["factorization"]) == answer["element"]
        case "factorizations":
            holds = all(degree(exponents) == answer["element"] for exponents in answer["factorizations"])
        case key:
            holds = all(left != right and degree(left) == degree(right) for left, right in answer[key])
    return (
        holds
        and all(agrees(key, wanted) for key, wanted in case["expect"].items())
        and all(len(answer[key]) == length for key, length in case.get("lengths", {}).items())
        and (warnings or not case.get("warns"))
    )


def test_the_recorded_cases_give_the_same_answers_in_32_bits(visit):
    sys.set_int_max_str_digits(0)
    page = visit()
    files = {f"inputs/{path.name}": list(path.read_bytes()) for path in (RECORDED / "inputs").iterdir()}
    cases = [json.loads(line) for path in sorted(RECORDED.glob("cases/*")) for line in path.read_text().splitlines()]
    results = page.evaluate(ASK, [[case["args"] for case in cases], files])
    wrong = [(case["args"], result[2]) for case, result in zip(cases, results, strict=True) if not check(case, *result)]
    assert len(cases) > 1600 and wrong == []
