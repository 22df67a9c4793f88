"""Exports at the edge of what their readers hold."""

from test_exports import needs, run

from apery import NumericalSemigroup


@needs("gap")
def test_gap_loads_huge_consecutive_generators():
    script = NumericalSemigroup(2**61, 2**61 + 1).export("presentation", "gap") + "Print(IsBound(S));QUIT;"
    assert run("gap", "-q", "--quitonbreak", stdin=script) == ["false"]


@needs("M2")
def test_macaulay2_loads_long_lists_and_high_degrees(tmp_path):
    script = NumericalSemigroup(501, 502).export("gaps", "macaulay2") + 'print(#(answer#"gaps"));'
    script += NumericalSemigroup(range(70, 140)).export("presentation", "macaulay2") + "print numgens I;"
    script += NumericalSemigroup(46337, 46339).export("groebner", "macaulay2", toric=True)
    (tmp_path / "check.m2").write_text(script)
    assert run("M2", "--script", tmp_path / "check.m2") == [str(500 * 501 // 2), str(70 * 69 // 2)]


@needs("Singular")
def test_singular_loads_long_lists():
    script = NumericalSemigroup(101, 102).export("gaps", "singular") + "size(answer_gaps); quit;"
    assert run("Singular", "-q", stdin=script) == ["5050"]


@needs("pdflatex")
def test_a_tall_picture_fits_in_tex(tmp_path):
    picture = NumericalSemigroup(290, 291).draw("hasse").tikz
    (tmp_path / "tall.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{picture}\\end{{document}}\n"
    )
    run("pdflatex", "-interaction=batchmode", "-halt-on-error", "tall.tex", cwd=tmp_path)
    assert (tmp_path / "tall.pdf").stat().st_size > 10_000
