"""What both kinds of semigroup answer."""

from collections.abc import Callable, Iterable
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, cast, overload

from . import _native, _notation, _reading
from ._answers import GroebnerBasis, Picture
from ._formula import Formula
from ._results import BettiNumbers, DivisorComplex, FreeResolution, HilbertSeries, Presentation
from ._settings import ElementLike, FieldNames, MatrixLike, Settings, Vector, WrtLike
from ._shared_fields import E, SharedFields

S = TypeVar("S", bound="Semigroup[Any]")


def _arguments(generators: list[Any]) -> tuple[object, ...]:
    """Vectors that come one by one cannot be taken for the rows of a matrix."""
    return tuple(generators) if len(generators) > 1 and isinstance(generators[0], tuple) else (generators,)


class Semigroup(SharedFields[E]):
    """The common base of `NumericalSemigroup` and `AffineSemigroup`.

    Two semigroups are equal if they have the same elements. Bad input raises `ValueError` or `TypeError`, and a
    limit raises `LimitError`.
    """

    def __init__(self, arguments: tuple[object, ...], settings: Settings, transpose: bool = False) -> None:
        if len(arguments) == 1 and isinstance(arguments[0], Semigroup):
            arguments = (arguments[0]._native,)
        self._settings = settings
        self._native: _native.Semigroup = _reading.semigroup(arguments, transpose, settings)

    @property
    def generators(self) -> list[E]:
        """The generators as given, without zeros. Exponent vectors refer to them."""
        return self._native.generators(self._settings)

    def _ask(self, command: str, **options: Any) -> _native.Answer:
        return self._native.answer(command, options, self._settings)

    def answer(self, command: str, **options: Any) -> dict[str, Any]:
        """The whole answer of a command under its JSON keys; `options` are its flags.

        Every command takes `method`, a name from `apery.methods()`; `explain`, which adds the `methods` that gave the
        answer; and `verify`, which computes it again by others and raises `DisagreementError` if they differ.

        >>> apery.NumericalSemigroup(6, 9, 20).answer("frobenius", method="gluing", explain=True)["methods"]
        ['gluing', 'table']
        >>> apery.NumericalSemigroup(3, 7, 11).answer("type-set")["orderings"][0]
        {'tie': 'revlex:1,2', 'extremal': [15, 19]}
        """
        return cast(dict[str, Any], self._ask(command, **options).data())

    def export(self, command: str, format: str, **options: Any) -> str:
        r"""What the command writes as text, json, csv, latex, gap, singular, macaulay2 or 4ti2.

        >>> apery.NumericalSemigroup(3, 5).export("gaps", "latex")
        '$G(S) = \\{1, 2, 4, 7\\}$\n'
        """
        return self._ask(command, **options).format(format, True)

    def info(self, fields: FieldNames = None, *, explain: bool = False, verify: bool = False) -> dict[str, Any]:
        """The generators, and the given or the default fields. `explain` and `verify` are as for `answer`.

        >>> apery.NumericalSemigroup(6, 9, 20).info(["genus", "type"])
        {'generators': [6, 9, 20], 'genus': 22, 'type': 1}
        """
        return self.answer("info", fields=fields, explain=explain, verify=verify)

    def minimal(self: S) -> S:
        """The same semigroup, with its sorted minimal generators as generators.

        >>> apery.NumericalSemigroup(9, 15, 6, 20).minimal()
        NumericalSemigroup(6, 9, 20)
        """
        minimal = self._constructor()(*_arguments(self._identity()))
        minimal.__setstate__(self._native.grading(self._settings))
        return minimal

    def apery_set(self, wrt: WrtLike = None, *, by_residue: bool = False) -> list[E]:
        """The Apéry set of an element, or of a list Λ of vectors; by default of the smallest on each extreme ray.

        >>> apery.NumericalSemigroup(3, 7, 11).apery_set(wrt=11)
        [0, 3, 6, 7, 9, 10, 12, 13, 15, 16, 19]
        """
        return cast(list[E], self._ask("set", wrt=wrt, by_residue=by_residue).data("apery_set"))

    def apery_array(self, wrt: WrtLike = None, *, by_residue: bool = False) -> Any:
        """The Apéry set as a NumPy array: of int64 if it fits, or else of Python integers. It needs `apery[numpy]`.

        >>> apery.NumericalSemigroup(3, 5).apery_array()
        array([ 0,  5, 10])
        """
        import numpy

        answer = self._ask("set", wrt=wrt, by_residue=by_residue)
        if (words := answer.words("apery_set")) is None:
            return numpy.array(answer.data("apery_set"), dtype=object)
        array = numpy.frombuffer(words, dtype=numpy.int64)
        return array if self._native.is_numerical() else array.reshape(answer.data("size"), -1)

    def apery_size(self, wrt: WrtLike = None) -> int:
        """The size of the Apéry set, without listing it.

        >>> apery.AffineSemigroup([[1, 1], [10**6, 0], [0, 10**6], [1, 2]]).apery_size() >= 10**12
        True
        """
        return cast(int, self._ask("set", wrt=wrt, count=True).data("size"))

    def member(self, element: ElementLike) -> dict[str, Any]:
        """Whether `element` is in the semigroup, with a factorization.

        >>> apery.NumericalSemigroup(6, 9, 20).member(44)
        {'generators': [6, 9, 20], 'element': 44, 'member': True, 'factorization': (4, 0, 1)}
        """
        return self.answer("member", element=element)

    def factorizations(self, element: ElementLike, limit: int | None = None) -> list[Vector]:
        """The factorizations of `element` in lexicographic order: all, or the first `limit`.

        >>> apery.NumericalSemigroup(6, 9, 20).factorizations(60, limit=2)
        [(0, 0, 3), (1, 6, 0)]
        """
        return cast(list[Vector], self._ask("factorizations", element=element, limit=limit).data("factorizations"))

    def factorization_count(self, element: ElementLike) -> int:
        """The number of factorizations of `element`, without listing them.

        >>> apery.NumericalSemigroup(3, 5).factorization_count(15 * 10**20)
        100000000000000000001
        """
        return cast(int, self._ask("factorizations", element=element, count=True).data("count"))

    def element(self, element: ElementLike, fields: FieldNames = None) -> dict[str, Any]:
        """The given or the default fields of one element; they refer to the minimal generators.

        >>> apery.NumericalSemigroup(6, 9, 20).element(60, ["length_set", "catenary_degree"])
        {'element': 60, 'length_set': [3, 7, 8, 9, 10], 'catenary_degree': 7}
        """
        answer = self.answer("element", element=element, fields=fields)
        return {key: value for key, value in answer.items() if key != "generators"}

    def elements(self, numbers: range | str, fields: FieldNames = None) -> list[dict[str, Any]]:
        """The same for each element in a range, in one pass.

        >>> apery.NumericalSemigroup(3, 5).elements(range(4, 7), "max_length")
        [{'element': 5, 'max_length': 1}, {'element': 6, 'max_length': 2}]
        """
        answer = self._ask("element", element=_notation.span(numbers), fields=fields)
        return cast(list[dict[str, Any]], answer.data("elements"))

    def minimize(self, element: ElementLike, costs: Iterable[int]) -> dict[str, Any]:
        """The least `cost` of `element`, and a `factorization` that has it; both are None for a non-element.

        >>> apery.NumericalSemigroup(1, 5, 10, 25).minimize(99, [1, 1, 1, 1])["factorization"]
        (4, 0, 2, 3)
        """
        return self.answer("factorizations", element=element, minimize=list(costs))

    def groebner_basis(
        self,
        wrt: WrtLike = None,
        *,
        order: str = "apery",
        tie: str | None = None,
        order_matrix: MatrixLike = None,
        toric: bool = False,
    ) -> GroebnerBasis:
        """The reduced Gröbner basis of the ideal of the y_i - x^a_i, or with `toric` of its part without x.

        >>> apery.NumericalSemigroup(3, 7, 11).groebner_basis(wrt=11, toric=True)
        3 binomials, leads first:
          y2^2 - y1*y3
          y1^5*y2 - y3^2
          y1^6 - y2*y3
        """
        answer = self._ask("groebner", wrt=wrt, order=order, tie=tie, order_matrix=order_matrix, toric=toric)
        return GroebnerBasis._of(answer)

    def normal_form(
        self,
        element: ElementLike,
        wrt: WrtLike = None,
        *,
        order: str = "apery",
        tie: str | None = None,
        order_matrix: MatrixLike = None,
    ) -> Vector:
        """The exponents of the normal form of x^element, over x and the y.

        >>> apery.NumericalSemigroup(7, 9, 11).normal_form(26, order="lex")
        (1, 1, 2, 0)
        """
        answer = self._ask("normal-form", element=element, wrt=wrt, order=order, tie=tie, order_matrix=order_matrix)
        return cast(Vector, answer.data("exponents"))

    def staircase(
        self, wrt: WrtLike = None, *, order: str = "apery", tie: str | None = None, order_matrix: MatrixLike = None
    ) -> dict[str, Any]:
        """The Apéry set as a staircase: its `size`, `corners` and `extremal` elements.

        >>> apery.NumericalSemigroup(7, 8, 9, 13).staircase(wrt=13)["extremal"]
        [24, 32]
        """
        return self.answer("staircase", wrt=wrt, order=order, tie=tie, order_matrix=order_matrix)

    def presentation(self) -> Presentation[E]:
        """The `relations` of a minimal presentation, and their `betti_elements`.

        >>> apery.NumericalSemigroup(3, 5).presentation()["relations"]
        [[(0, 3), (5, 0)]]
        """
        return Presentation(self.answer("presentation"))

    def betti(self, characteristic: int = 0, *, tangent_cone: bool = False) -> BettiNumbers[E]:
        """The Betti numbers of the semigroup ring: their `totals`, and the `graded` ones. Those of the `tangent_cone`
        of a numerical semigroup are on its minimal generators, and their degrees are lengths.

        >>> apery.NumericalSemigroup(7, 8, 9, 13).betti()["totals"]
        [1, 5, 5, 1]
        """
        return BettiNumbers(self.answer("betti", characteristic=characteristic, tangent_cone=tangent_cone))

    def resolution(self, characteristic: int = 0) -> FreeResolution[E]:
        """A minimal free resolution of the semigroup ring: its `totals`, its `degrees` and the terms of its `maps`.

        >>> apery.NumericalSemigroup(3, 7, 11).resolution().degrees
        [[0], [14, 18, 22], [25, 29]]
        """
        return FreeResolution(self.answer("resolution", characteristic=characteristic))

    @overload
    def hilbert(self) -> HilbertSeries[E]: ...
    @overload
    def hilbert(self, grading: ElementLike) -> HilbertSeries[int]: ...
    def hilbert(self, grading: ElementLike | None = None) -> HilbertSeries[Any]:
        """The Hilbert series: its `numerator`, and the degrees in its `denominator`. With a weight for each coordinate as
        `grading`, it is in one variable.

        >>> apery.NumericalSemigroup(3, 5).hilbert()["numerator"]
        [{'degree': 0, 'coefficient': 1}, {'degree': 15, 'coefficient': -1}]
        """
        return HilbertSeries(self.answer("hilbert", grading=grading))

    def hilbert_terms(self, count: int, grading: ElementLike | None = None) -> list[int]:
        """The number of elements of each degree below `count`. The default grading is the input's own, or else the one
        that gives each minimal generator degree 1.

        >>> apery.AffineSemigroup.polytope([[0, 0], [2, 0], [0, 2]]).hilbert_terms(4)
        [1, 6, 15, 28]
        """
        return cast(list[int], self._ask("hilbert", terms=count, grading=grading).data("terms"))

    def hilbert_formula(self, grading: ElementLike | None = None) -> Formula:
        """The number of elements of degree n, as a quasi-polynomial that is proved. For a polytope it is Ehrhart's.

        >>> apery.AffineSemigroup.polytope([[0, 0], [2, 0], [0, 2]]).hilbert_formula()(10**6)
        2000003000001
        """
        return Formula._of(self._ask("hilbert", formula=True, grading=grading))

    def complex(self, element: ElementLike) -> DivisorComplex[E]:
        """The `facets` and the `reduced_homology` of the divisor complex of `element`.

        >>> apery.NumericalSemigroup(3, 5).complex(15)["facets"]
        [[1], [2]]
        """
        return DivisorComplex(self.answer("complex", element=element))

    def draw(self, kind: str, **options: Any) -> Picture:
        """The picture of this kind, such as "staircase", "kunz" or "plot"; `options` are the flags of `apery draw`.

        >>> apery.NumericalSemigroup(3, 7, 11).draw("hasse", wrt=11).dot.count("->")
        14
        """
        options = {name: _notation.span(value) for name, value in options.items()}
        return Picture(**self._ask("draw", kind=kind, **options).data())

    def report(self, path: str | PathLike[str] | None = None) -> str:
        """One HTML page with the invariants and the pictures, which is also written to `path` if that is given.

        >>> apery.NumericalSemigroup(3, 5).report().startswith("<!DOCTYPE html>")
        True
        """
        page = self._ask("report", source=repr(self)).format("html", True)
        if path is not None:
            Path(path).write_text(page, encoding="utf-8")
        return page

    def graver_basis(self, *, circuits: bool = False) -> list[Vector]:
        """The relations that are no sums of two with the same signs, or with `circuits` those of minimal support.

        >>> apery.NumericalSemigroup(3, 4, 5).graver_basis(circuits=True)
        [(0, 5, -4), (4, -3, 0), (5, 0, -3)]
        """
        return cast(list[Vector], self._ask("graver", circuits=circuits).data("basis"))

    def _built(self: S, name: str, *arguments: object) -> S:
        """The construction of this name, computed with the settings of this semigroup."""
        return self._constructor()(_notation.call(name, *arguments))

    def sum(self: S, *others: S) -> S:
        """The sums of an element and one of each of the `others`; also `S + T`.

        >>> apery.NumericalSemigroup(4, 7) + apery.NumericalSemigroup(3, 10)
        NumericalSemigroup(3, 4)
        """
        return self._built("sum", self, *others)

    def __add__(self: S, other: S) -> S:
        return self.sum(other) if isinstance(other, Semigroup) else NotImplemented

    def normalization(self: S) -> S:
        """The points of the cone in the group of the semigroup.

        >>> apery.AffineSemigroup([[2, 0], [0, 2], [3, 1]]).normalization()
        AffineSemigroup([[0, 2], [1, 1], [2, 0]])
        """
        return self._built("normalization", self)

    def saturation(self: S) -> S:
        """All integer points of the cone.

        >>> apery.AffineSemigroup([[2, 0], [0, 2], [3, 1]]).saturation()
        AffineSemigroup([[0, 1], [1, 0]])
        """
        return self._built("saturation", self)

    def _constructor(self: S) -> Callable[..., S]:
        return partial(cast(Callable[..., S], type(self)), **vars(self._settings))

    def __reduce__(self) -> tuple[Any, ...]:
        built = self._constructor(), _arguments(self.generators)
        grading = self._native.grading(self._settings)
        return (*built, grading) if grading else built

    def __setstate__(self, grading: list[int]) -> None:
        if grading:
            self._native = self._native.with_grading(grading[:-1], grading[-1])

    def __contains__(self, element: ElementLike) -> bool:
        return cast(bool, self._ask("member", element=element).data("member"))

    def _identity(self) -> list[E]:
        """The minimal generators, even where the semigroup's method is one for other questions."""
        method = self._settings.method if self._settings.method in ("table", "groebner") else "auto"
        return cast(list[E], self._ask("info", fields=["minimal_generators"], method=method).data("minimal_generators"))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        return set(self.generators) == set(other.generators) or self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(tuple(self._identity()))

    def __str__(self) -> str:
        return self._native.text(self._settings)

    def _repr_html_(self) -> str:
        """A table of the default fields, as far as each comes at once."""
        return self._native.summary(self._settings)
