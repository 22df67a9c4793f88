"""Answers that are dictionaries with the JSON keys, and also have a typed property for each key."""

from typing import TYPE_CHECKING, Any, Generic, TypedDict, TypeVar, cast

from ._settings import Vector

#: The type of the elements: `int`, or a tuple of them.
E = TypeVar("E")

# These describe plain dictionaries to a type checker. Python 3.10 cannot run a generic TypedDict.
if TYPE_CHECKING:

    class _GradedBetti(TypedDict, Generic[E]):
        index: int
        degree: E
        rank: int

    class _Term(TypedDict, Generic[E]):
        degree: E
        coefficient: int

    class _MatrixTerm(TypedDict):
        row: int
        column: int
        coefficient: int
        exponents: Vector


class _Result(dict[str, Any], Generic[E]):
    """The dictionary is the only state, so a property follows a change to its key."""

    __slots__ = ()

    @property
    def generators(self) -> list[E]:
        """The generators of the semigroup, as given. Exponents and indices refer to them."""
        return cast(list[E], self["generators"])


class Presentation(_Result[E]):
    """A minimal presentation: a dictionary whose keys are also read-only properties.

    >>> presentation = apery.NumericalSemigroup(3, 5).presentation()
    >>> presentation.relations, presentation.betti_elements
    ([[(0, 3), (5, 0)]], [15])
    """

    __slots__ = ()

    @property
    def relations(self) -> list[list[Vector]]:
        """The relations, each as two factorizations of one element."""
        return cast(list[list[Vector]], self["relations"])

    @property
    def betti_elements(self) -> list[E]:
        """The distinct degrees of the relations."""
        return cast(list[E], self["betti_elements"])


class BettiNumbers(_Result[E]):
    """The Betti numbers of a semigroup ring: a dictionary whose keys are also read-only properties.

    >>> betti = apery.NumericalSemigroup(3, 5).betti()
    >>> betti.totals, betti.graded[1]
    ([1, 1], {'index': 1, 'degree': 15, 'rank': 1})
    """

    __slots__ = ()

    @property
    def characteristic(self) -> int:
        """The characteristic of the field."""
        return cast(int, self["characteristic"])

    @property
    def totals(self) -> list[int]:
        """The rank of each free module in the minimal resolution, from index 0 on."""
        return cast(list[int], self["totals"])

    @property
    def graded(self) -> "list[_GradedBetti[E]]":
        """The nonzero graded Betti numbers, each with its `index`, `degree` and `rank`, by index and then by degree."""
        return cast("list[_GradedBetti[E]]", self["graded"])

    @property
    def tangent_cone(self) -> bool:
        """Whether these are the numbers of the tangent cone, over the ring in the minimal generators.

        >>> S = apery.NumericalSemigroup(4, 5, 11)
        >>> S.betti(tangent_cone=True).tangent_cone, S.betti().tangent_cone
        (True, False)
        """
        return cast(bool, self.get("tangent_cone", False))


class FreeResolution(_Result[E]):
    """A minimal free resolution of a semigroup ring: a dictionary whose keys are also read-only properties.

    >>> resolution = apery.NumericalSemigroup(3, 5).resolution()
    >>> resolution.totals, resolution.maps[0][1]
    ([1, 1], {'row': 0, 'column': 0, 'coefficient': -1, 'exponents': (5, 0)})
    """

    __slots__ = ()

    @property
    def characteristic(self) -> int:
        """The characteristic of the field."""
        return cast(int, self["characteristic"])

    @property
    def totals(self) -> list[int]:
        """The rank of each free module F_i, from F_0 on."""
        return cast(list[int], self["totals"])

    @property
    def degrees(self) -> list[list[E]]:
        """For each F_i, the degree of each basis element."""
        return cast(list[list[E]], self["degrees"])

    @property
    def maps(self) -> "list[list[_MatrixTerm]]":
        """At place i, the terms of the map from F_(i+1) to F_i: each with its `row`, `column`, `coefficient` and
        `exponents`."""
        return cast("list[list[_MatrixTerm]]", self["maps"])

    def to_sympy(self) -> list[Any]:
        """The maps as sparse SymPy matrices in y1, y2, and so on. In characteristic p, read their entries modulo p.

        >>> apery.NumericalSemigroup(3, 5).resolution().to_sympy()
        [Matrix([[-y1**5 + y2**3]])]
        """
        import sympy

        variables = sympy.symbols(f"y1:{len(self.generators) + 1}")
        matrices = []
        for index, terms in enumerate(self.maps):
            entries: dict[tuple[int, int], list[Any]] = {}
            for term in terms:
                powers = (y**e for y, e in zip(variables, term["exponents"], strict=True) if e)
                entries.setdefault((term["row"], term["column"]), []).append(sympy.Mul(term["coefficient"], *powers))
            sums = {place: sympy.Add(*summands) for place, summands in entries.items()}
            matrices.append(sympy.SparseMatrix(self.totals[index], self.totals[index + 1], sums))
        return matrices


class HilbertSeries(_Result[E]):
    """A Hilbert series: a dictionary whose keys are also read-only properties.

    >>> series = apery.NumericalSemigroup(3, 5).hilbert()
    >>> series.numerator[1], series.denominator
    ({'degree': 15, 'coefficient': -1}, [3, 5])
    """

    __slots__ = ()

    @property
    def numerator(self) -> "list[_Term[E]]":
        """The nonzero terms of the numerator, each with its `degree` and `coefficient`, sorted by degree."""
        return cast("list[_Term[E]]", self["numerator"])

    @property
    def denominator(self) -> list[E]:
        """The generators a; the denominator is the product of the 1 - t^a."""
        return cast(list[E], self["denominator"])


class DivisorComplex(_Result[E]):
    """The divisor complex of an element: a dictionary whose keys are also read-only properties.

    >>> divisors = apery.NumericalSemigroup(3, 5).complex(15)
    >>> divisors.facets, divisors.reduced_homology
    ([[1], [2]], [0, 1])
    """

    __slots__ = ()

    @property
    def element(self) -> E:
        """The element whose complex this is."""
        return cast(E, self["element"])

    @property
    def facets(self) -> list[list[int]]:
        """The maximal faces, as sorted 1-based indices of generators. The element 0 has the empty face, a gap none."""
        return cast(list[list[int]], self["facets"])

    @property
    def reduced_homology(self) -> list[int]:
        """The ranks of the reduced homology over Q, in dimensions -1 to k - 2 for k generators."""
        return cast(list[int], self["reduced_homology"])
