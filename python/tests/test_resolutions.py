"""Macaulay2 and Singular load seeded resolutions and find them exact and minimal, and agree on the ring's properties."""

import itertools
import random

import pytest
import sympy
from test_exports import needs, run

from apery import AffineSemigroup, LimitError, NumericalSemigroup


def seeded_semigroups(count):
    rng = random.Random(2015)
    for _ in range(count):
        yield NumericalSemigroup(rng.sample(range(9, 70), rng.randrange(2, 7)))
        points = [[rng.randrange(1, 4), rng.randrange(-2, 4), rng.randrange(3)] for _ in range(rng.randrange(4, 8))]
        yield AffineSemigroup(points)


def simplicial_semigroups(count):
    rng = random.Random(2015)
    for _ in range(count):
        dimension, side = rng.choice([(2, 7), (2, 12), (3, 2), (3, 3), (3, 4), (4, 2)])
        points = [p for p in itertools.product(range(side + 1), repeat=dimension) if sum(p) == side]
        inner = [p for p in points if side not in p]
        yield AffineSemigroup([p for p in points if side in p] + rng.sample(inner, rng.randint(1, min(5, len(inner)))))


def in_macaulay2(script, folder):
    (folder / "check.m2").write_text(script)
    return run("M2", "--script", folder / "check.m2")


@needs("M2")
@pytest.mark.parametrize("characteristic", [0, 2, 3])
def test_macaulay2_finds_them_exact_and_minimal(characteristic, tmp_path):
    check = """
    print isWellDefined C; print isHomogeneous C;
    print all(1..length C, i -> HH_i C == 0 and sub(C.dd_i, 0 * vars R) == 0);
    print(ideal C.dd_1 == I and isToric I);
    """
    # The ideal is toric if it is saturated, and its exponents span the lattice of all relations.
    prelude = """isToric = I -> I == saturate(I, product gens ring I) and (I == 0 or (
        L := transpose matrix apply(I_*, f -> first exponents f - last exponents f);
        image L == ker transpose matrix degrees ring I));"""
    semigroups = list(seeded_semigroups(8))
    script = "".join(s.export("resolution", "macaulay2", characteristic=characteristic) + check for s in semigroups)
    assert in_macaulay2(prelude + script, tmp_path) == ["true"] * 4 * len(semigroups)


@needs("Singular")
@pytest.mark.parametrize("characteristic", [0, 3])
def test_singular_finds_them_exact(characteristic):
    check = """
    int faults = 0; int i;
    for (i = 1; i < size(answer_maps); i++) {
      faults = faults + size(reduce(syz(C[i]), std(C[i + 1]))) + size(module(matrix(C[i]) * matrix(C[i + 1])));
    }
    faults + size(syz(C[size(answer_maps)])); quit;
    """
    for s in itertools.islice(seeded_semigroups(8), 6):
        script = s.export("resolution", "singular", characteristic=characteristic) + check
        assert run("Singular", "-q", stdin=script) == ["0"]
    for s in [NumericalSemigroup(3, 7, 11), AffineSemigroup([[1, -2], [1, -1], [1, 1], [1, 3], [2, 1]])]:
        script = s.export("resolution", "singular") + "homog(I); homog(C[2]); quit;"
        assert run("Singular", "-q", stdin=script) == ["1", "1"]


@needs("M2")
def test_macaulay2_lays_out_the_same_table_for_a_tangent_cone(tmp_path):
    script = ""
    ours = []
    for s in itertools.islice(seeded_semigroups(8), 0, None, 2):
        script += s.minimal().export("presentation", "macaulay2")
        script += "P = QQ[gens R]; print betti res tangentCone sub(I, vars P);\n"
        ours += s.export("betti", "text", tangent_cone=True).split()
    assert in_macaulay2(script, tmp_path) == ours


@needs("M2")
def test_macaulay2_decomposes_simplicial_rings_alike(tmp_path):
    semigroups = list(simplicial_semigroups(40))
    script = 'needsPackage "MonomialAlgebras";'
    for s in semigroups:
        points = str([list(a) for a in s.generators]).replace("[", "{").replace("]", "}")
        script += f"B = {points}; print isSeminormalMA B; print isBuchsbaumMA B; print first regularityMA B;\n"
    ours = [str(value).lower() for s in semigroups for value in (s.seminormal(), s.buchsbaum(), s.regularity())]
    assert in_macaulay2(script, tmp_path) == ours
    assert len(set(zip(ours[::3], ours[1::3], strict=True))) >= 3


def test_sympy_gets_a_complex():
    resolution = NumericalSemigroup(10**30 + 1, 10**30 + 4, 10**30 + 9, 10**30 + 11).resolution()
    matrices = resolution.to_sympy()
    assert [matrix.shape for matrix in matrices] == list(itertools.pairwise(resolution.totals))
    assert all(sympy.expand(first * second).is_zero_matrix for first, second in itertools.pairwise(matrices))


def test_a_limit_leaves_the_betti_numbers():
    with pytest.raises(LimitError, match="the Betti numbers are 1, 66, 440"):
        AffineSemigroup([[1, i] for i in range(13)], max_memory=16 << 20).resolution()
