"""Families of numerical semigroups of uneven shapes, all beside GAP's NumericalSgps."""

import json
import math
from collections.abc import Callable
from functools import partial
from operator import itemgetter
from random import Random
from typing import Any

import peers
from peers import Vector

from .questions import Family, Question


def crowded(rng: Random, m: int) -> Vector:
    return [m, *rng.sample(range(m + 1, 2 * m), min(m // 2, 2 * m.bit_length() + 4))]


def spread(rng: Random, m: int) -> Vector:
    """A tiny multiplicity, and generators far above it."""
    least = m.bit_length() + 1
    return [least, *(rng.randrange(m, 3 * m) for _ in range(least // 2 + 1))]


def progression(rng: Random, m: int) -> Vector:
    step = rng.randint(1, 9)
    return [m + i * step for i in range(m.bit_length())] + [rng.randrange(2 * m, 3 * m)]


def clusters(rng: Random, m: int) -> Vector:
    return [centre + rng.randrange(12) for centre in (m, rng.randrange(m, 4 * m)) for _ in range(3)]


def smooth(rng: Random, m: int) -> Vector:
    """Many common factors."""
    factors = [6, 10, 15, 14, 21, 35]
    return [factor * rng.randint(m // factor + 1, 2 * m // factor + 2) for factor in factors]


def doubling(rng: Random, m: int) -> Vector:
    return [m + rng.choice([2, 3]) ** i for i in range(m.bit_length())] + [m]


def triple(rng: Random, m: int) -> Vector:
    return [m, m + rng.randint(1, 5), rng.randrange(m, 9 * m)]


def shaped(rng: Random, bits: int) -> Vector:
    """Minimal generators of some shape, of about so many bits."""
    shape = rng.choice([crowded, spread, progression, clusters, smooth, doubling, triple])
    while True:
        drawn = sorted(set(shape(rng, rng.randrange(2**bits, 2 ** (bits + 1)))))
        if math.gcd(*drawn) == 1:
            break
    # Bit n tells whether n is a sum of the generators kept so far.
    sums, kept = 1, []
    for a in drawn:
        if not sums >> a & 1:
            kept.append(a)
            for doublings in range((drawn[-1] // a).bit_length()):
                sums |= sums << (a << doublings) & (2 << drawn[-1]) - 1
    return kept


def in_gap(expression: str, generators: Vector | None = None) -> Callable[[], object]:
    """The value of an expression, in which S is the semigroup. A range would print as [1 .. 3]."""
    start = f"S:=NumericalSemigroup({generators});;" if generators else ""
    return lambda: json.loads(peers.gap(f"{start}v:={expression};;if IsList(v) then v:=List(v,x->x);fi;Print(v);"))


def invariant(names: dict[str, str], rng: Random, n: int) -> Question:
    generators, field = shaped(rng, n), rng.choice(sorted(names))
    return Question(["info", generators, "--fields", field], itemgetter(field), in_gap(names[field], generators))


GAPS = {
    "pseudo_frobenius": "PseudoFrobenius(S)",
    "special_gaps": "SpecialGaps(S)",
    "fundamental_gaps": "FundamentalGaps(S)",
    "type_sequence": "TypeSequence(S)",
    "arf": "IsArf(S)",
    "saturated": "IsSaturated(S)",
    "acute": "IsAcute(S)",
    "nearly_gorenstein": "IsNearlyGorenstein(S)",
    "eliahou_number": "EliahouNumber(S)",
    "multiplicity_sequence": "MultiplicitySequence(S)",
    "free": "IsFree(S)",
    "complete_intersection": "IsCompleteIntersection(S)",
}
FACTORIZATIONS = {
    "betti_elements": "BettiElements(S)",
    "catenary_degree": "CatenaryDegree(S)",
    "tame_degree": "TameDegree(S)",
    "omega_primality": "OmegaPrimality(S)",
    "delta_set": "DeltaSet(S)",
    "uniquely_presented": "IsUniquelyPresented(S)",
    "maximal_denumerant": "MaximalDenumerant(S)",
    "homogeneous_catenary_degree": "HomogeneousCatenaryDegreeOfNumericalSemigroup(S)",
}
FILTRATIONS = {
    "tangent_cone_cohen_macaulay": "IsGradedAssociatedRingNumericalSemigroupCM(S)",
    "tangent_cone_gorenstein": "IsGradedAssociatedRingNumericalSemigroupGorenstein(S)",
    "tangent_cone_buchsbaum": "IsGradedAssociatedRingNumericalSemigroupBuchsbaum(S)",
    "reduction_number": "ReductionNumber(MaximalIdeal(S))",
    "homogeneous": "IsHomogeneousNumericalSemigroup(S)",
    "pure": "IsPure(S)",
    "m_pure": "IsMpure(S)",
    "gamma_rectangular": "IsAperySetGammaRectangular(S)",
}
OF_AN_ELEMENT = {
    "length_set": "LengthsOfFactorizationsElementWRTNumericalSemigroup",
    "delta_set": "DeltaSet",
    "catenary_degree": "CatenaryDegree",
    "tame_degree": "TameDegree",
    "omega_primality": "OmegaPrimality",
    "divisors": "DivisorsOfElementInNumericalSemigroup",
    "factorization_count": "DenumerantOfElementInNumericalSemigroup",
}
IDEALS = {
    "K+(S-K)": "K+(S-K)",
    "M-M": "M-M",
    "K-M": "K-M",
    "3*M&2*K": "Intersection(3*M,2*K)",
    "blowup(K)": "BlowUp(K)",
    "ratliff_rush(2*M)": "RatliffRushClosure(2*M)",
}
CONSTRUCTIONS = {
    "arf_closure({S})": "ArfClosure(S)",
    "saturated_closure({S})": "SaturatedClosure(S)",
    "med_closure({S})": "MEDClosure(S)",
    "quotient({S},3)": "S/3",
    "intersection({S},<17,19,40>)": "Intersection(S,NumericalSemigroup(17,19,40))",
    "blowup({S})": "BlowUp(S)",
}


def some_element(rng: Random, generators: Vector, summands: int) -> int:
    return sum(rng.choices(generators, k=summands))


def element(rng: Random, n: int) -> Question:
    generators, field = shaped(rng, rng.randint(4, 9)), rng.choice(sorted(OF_AN_ELEMENT))
    x = some_element(rng, generators, n)
    peer = in_gap(f"{OF_AN_ELEMENT[field]}({x},S)", generators)
    return Question(["element", generators, "--element", x, "--fields", field], itemgetter(field), peer)


def ideal(rng: Random, n: int) -> Question:
    generators, text = shaped(rng, n), rng.choice(sorted(IDEALS))
    call = f"CallFuncList({{M,K}}->MinimalGenerators({IDEALS[text]}),[MaximalIdeal(S),CanonicalIdeal(S)])"
    arguments: list[object] = ["ideal", generators, "--of", text, "--fields", "ideal_generators"]
    return Question(arguments, itemgetter("ideal_generators"), in_gap(call, generators))


def construction(rng: Random, n: int) -> Question:
    generators, text = shaped(rng, n), rng.choice(sorted(CONSTRUCTIONS))
    arguments: list[object] = ["info", text.format(S=f"<{str(generators)[1:-1]}>"), "--fields", "minimal_generators"]
    peer = in_gap(f"MinimalGenerators({CONSTRUCTIONS[text]})", generators)
    return Question(arguments, itemgetter("minimal_generators"), peer)


def listing(rng: Random, n: int) -> Question:
    generators = shaped(rng, n)
    x, last = some_element(rng, generators, 3), generators[-1]
    questions: list[tuple[list[object], Callable[[Any], object], str]] = [
        (["gaps"], itemgetter("gaps"), "Gaps(S)"),
        (["set", "--wrt", x], itemgetter("apery_set"), f"Set(AperyList(S,{x}))"),
        (["type-set"], itemgetter("type_set"), f"PseudoFrobenius(S)+{last}"),
        (["staircase", "--wrt", last], itemgetter("extremal"), f"PseudoFrobenius(S)+{last}"),
        (["decompose", "--into", "gluings"], lambda a: len(a["gluings"]), "Length(AsGluingOfNumericalSemigroups(S))"),
        (
            ["decompose", "--into", "irreducibles"],
            lambda a: bool(a["irreducibles"]),
            "DecomposeIntoIrreducibles(S)<>[]",
        ),
        (["hilbert"], lambda a: a["numerator"][-1]["degree"], f"FrobeniusNumber(S)+{sum(generators)}"),
    ]
    [command, *options], read, expression = rng.choice(questions)
    return Question([command, generators, *options], read, in_gap(expression, generators))


def divisor_complex(rng: Random, n: int) -> Question:
    generators = shaped(rng, n)
    x = some_element(rng, generators, rng.randint(3, 7))
    faces = f"ShadedSetOfElementInNumericalSemigroup({x},S)"
    peer = in_gap(f"Maximum(List({faces},Length))", generators)
    return Question(["complex", generators, "--element", x], lambda a: max(map(len, a["facets"])), peer)


#: For each kind: how much faster than the plain census its Frobenius number grows, and the start of GAP's name for it.
KINDS = {
    "genus > 0": (1, "NumericalSemigroups"),
    "saturated": (3, "SaturatedNumericalSemigroups"),
    "free": (8, "FreeNumericalSemigroups"),
    "telescopic": (20, "TelescopicNumericalSemigroups"),
    "plane_curve": (40, "NumericalSemigroupsPlanarSingularity"),
}


def census(rng: Random, n: int) -> Question:
    kind = rng.choice([*KINDS, "containing"])
    if kind == "containing":
        least = [5, 5 + rng.randint(1, 4), n + rng.randrange(5) * 5 + 1]
        peer = in_gap("Length(OverSemigroups(S))", least)
        return Question(["census", "--containing", least], itemgetter("count"), peer)
    factor, name = KINDS[kind]
    peer = in_gap(f"Length({name}WithFrobeniusNumber({factor * n + 1}))")
    return Question(["census", "--frobenius", factor * n + 1, "--where", kind], itemgetter("count"), peer)


FAMILIES: dict[str, Family] = {
    "gaps": (partial(invariant, GAPS), range(4, 15)),
    "factorization-invariants": (partial(invariant, FACTORIZATIONS), range(4, 12)),
    "filtration": (partial(invariant, FILTRATIONS), range(4, 12)),
    "element": (element, range(3, 30, 3)),
    "ideal": (ideal, range(4, 12)),
    "construction": (construction, range(4, 14)),
    "listing": (listing, range(4, 13)),
    "divisor-complex": (divisor_complex, range(4, 11)),
    "census": (census, range(12, 32, 3)),
}
