"""Other programs read the exports and agree with them. Each test is skipped where its program is not installed."""

import shutil
import subprocess

import pytest

from apery import AffineSemigroup, Family, NumericalSemigroup, draw_tree

PAPER = NumericalSemigroup(7, 8, 9, 13)
QUARTIC = AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]])
ORDERS = [
    (PAPER, {}),
    (PAPER, {"wrt": 13, "tie": "lex:2,3,1"}),
    (PAPER, {"order": "lex"}),
    (
        PAPER,
        {"order_matrix": [[1, 1, 1, 1, 1], [0, 0, 0, 0, -1], [0, 0, 0, -1, 0], [0, 0, -1, 0, 0], [0, -1, 0, 0, 0]]},
    ),
    (QUARTIC, {}),
]
PLAIN = ["info", "set", "groebner", "staircase", "presentation", "betti", "resolution", "hilbert", "graver"]
WITH_ELEMENT = ["member", "normal-form", "complex", "factorizations"]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def run(*command, stdin="", cwd=None):
    done = subprocess.run(command, input=stdin, cwd=cwd, text=True, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout.split()


def every_export(format):
    for s, element in [(PAPER, 56), (PAPER, 19), (QUARTIC, (9, 7)), (NumericalSemigroup(1), 0)]:
        yield from (s.export(name, format) for name in PLAIN)
        yield from (s.export(name, format, element=element) for name in WITH_ELEMENT)
    yield from (PAPER.export(name, format) for name in ["frobenius", "gaps", "type-set"])
    yield PAPER.export("info", format, fields="elasticity,delta_set,kunz_coordinates,arf,apery_table")
    yield from (PAPER.export("decompose", format, into=parts) for parts in ["gluings", "irreducibles"])
    yield from (PAPER.export("element", format, element=element) for element in [56, "20..24"])
    yield from (PAPER.export("factorizations", format, element=n, minimize=[1, 0, 2, -1]) for n in [56, 19])
    yield PAPER.export("betti", format, tangent_cone=True)
    yield PAPER.export("ideal", format, of="M - M")
    yield from (PAPER.export(name, format, verify=True) for name in ["frobenius", "groebner"])


def definitions(s):
    """The y_i - x^a_i."""
    powers = (f"x^{a}" if isinstance(a, int) else f"x1^{a[0]}*x2^{a[1]}" for a in s.generators)
    return ",".join(f"y{i}-{power}" for i, power in enumerate(powers, 1))


@needs("gap")
def test_gap():
    checks = {
        "info": "[FrobeniusNumber(S), Genus(S), PseudoFrobenius(S)] = [answer.frobenius_number, answer.genus, answer.pseudo_frobenius]",
        "set": "Set(AperyList(S, answer.wrt)) = answer.apery_set",
        "gaps": "Gaps(S) = answer.gaps",
        "presentation": "BettiElements(S) = answer.betti_elements and Length(GeneratorsOfIdeal(I)) = Length(MinimalPresentation(S))",
    }
    script = "".join(every_export("gap")) + "".join(
        f'{PAPER.export(name, "gap")}Print({check}, "\\n");\n' for name, check in checks.items()
    )
    script += (
        QUARTIC.export("factorizations", "gap", element=(12, 12))
        + "Print(Set(Factorizations(answer.element, S)) = answer.factorizations);"
    )
    assert run("gap", "-q", "--quitonbreak", stdin=script + "\nQUIT;") == ["true"] * 5


@needs("Singular")
def test_singular():
    for export in every_export("singular"):
        assert run("Singular", "-q", stdin=export + "quit;") == [], export
    for s, order in ORDERS:
        check = f"option(redSB); ideal J = std(ideal({definitions(s)})); size(J) == size(I); size(reduce(I, J)); size(reduce(lead(J), std(lead(I)))); quit;"
        assert run("Singular", "-q", stdin=s.export("groebner", "singular", **order) + check) == ["1", "0", "0"]
    assert run(
        "Singular", "-q", stdin=QUARTIC.export("staircase", "singular") + "vdim(std(I)) == answer_size; quit;"
    ) == ["1"]


@needs("M2")
def test_macaulay2(tmp_path):
    script = "".join(every_export("macaulay2"))
    for s, order in ORDERS:
        script += (
            s.export("groebner", "macaulay2", **order)
            + f"print(set flatten entries gens gb ideal({definitions(s)}) === set I_*);\n"
        )
    for s in [PAPER, QUARTIC]:
        script += s.export("presentation", "macaulay2") + s.export("betti", "macaulay2")
        script += 'C = res I; print(apply(length C + 1, i -> rank C_i) == answer#"totals");\n'
    (tmp_path / "check.m2").write_text(script)
    assert run("M2", "--script", tmp_path / "check.m2") == ["true"] * 7


@needs("4ti2-groebner")
@pytest.mark.parametrize("s", [PAPER, QUARTIC])
def test_4ti2(s, tmp_path):
    (tmp_path / "s.mat").write_text(s.export("info", "4ti2"))
    run("4ti2-markov", "-q", "s", cwd=tmp_path)
    assert (tmp_path / "s.mar").read_text().split()[:2] == s.export("presentation", "4ti2").split()[:2]
    (tmp_path / "s.mar").write_text(s.export("presentation", "4ti2"))
    (tmp_path / "s.cost").write_text("4 4\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n")
    run("4ti2-groebner", "-q", "s", cwd=tmp_path)
    texts = [(tmp_path / "s.gro").read_text(), s.export("groebner", "4ti2", order="lex", toric=True)]
    theirs, ours = ({tuple(line.split()) for line in text.splitlines()} for text in texts)
    assert theirs == ours


def pictures():
    yield from (PAPER.draw(kind, element=56) for kind in ["staircase", "gaps", "hasse", "complex", "elements", "betti"])
    yield from (QUARTIC.draw(kind, element=(9, 7)) for kind in ["staircase", "hasse", "complex", "elements", "betti"])
    yield from (PAPER.draw(kind, element=56) for kind in ["kunz", "factorizations", "gluings"])
    yield PAPER.draw("betti", tangent_cone=True)
    yield PAPER.draw("plot", element=range(60), field="elasticity")
    yield Family("n^2, (n+1)^2").plot(range(2, 9), "genus")
    yield draw_tree(4, "symmetric")
    yield NumericalSemigroup(2**333 + 1, 3**210 + 2, 5**144 + 4, 7**119 + 6).draw("staircase")


@needs("pdflatex")
def test_latex(tmp_path):
    formulas = [Family("n..n+3").formula(field).latex for field in ("genus", "symmetric")]
    body = "\n\n".join([*every_export("latex"), *formulas, *(picture.tikz for picture in pictures())])
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{amsmath,tikz}}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
    run("pdflatex", "-interaction=batchmode", "-halt-on-error", "all.tex", cwd=tmp_path)
    assert (tmp_path / "all.pdf").stat().st_size > 10_000


@needs("dot")
def test_graphviz():
    graphs = [picture.dot for picture in pictures() if picture.dot]
    assert [run("dot", "-Tplain", stdin=graph).count("node") for graph in graphs] == [7, 4, 5, 4, 7, 11, 1, 15]
