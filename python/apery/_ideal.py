"""Relative ideals of numerical semigroups."""

import html
from collections.abc import Iterable
from typing import Any, SupportsIndex, cast

from ._notation import written
from ._semigroup import Semigroup


class Ideal:
    """A union of finitely many x + S, for any integers x. `NumericalSemigroup.ideal` makes one.

    The operators are `I + J`, `I - J`, `I & J`, `I | J`, `I + 5` and `3 * I`; the semigroup itself counts as an ideal.

    >>> S = apery.NumericalSemigroup(3, 7, 8)
    >>> K = S.canonical_ideal()
    >>> K + (S - K)
    Ideal(NumericalSemigroup(3, 7, 8), [6, 7, 8])
    """

    def __init__(self, semigroup: Semigroup[int], of: str | Iterable[SupportsIndex]) -> None:
        #: The semigroup that it is an ideal of.
        self.semigroup = semigroup
        self._text = of if isinstance(of, str) else written(of)
        #: Its minimal generators, ascending.
        self.generators: list[int] = self._field("ideal_generators")
        self._text = written(self.generators)

    def _field(self, name: str) -> Any:
        return self.semigroup._ask("ideal", of=self._text, fields=[name]).data(name)

    def minimum(self) -> int:
        """Its least element.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).minimum()
        0
        """
        return cast(int, self._field("minimum"))

    def conductor(self) -> int:
        """The least integer from which all are elements.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).conductor()
        3
        """
        return cast(int, self._field("conductor"))

    def integral(self) -> bool:
        """Whether it lies within the semigroup.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).integral()
        False
        """
        return cast(bool, self._field("integral"))

    def apery_set(self) -> list[int]:
        """Its least element in each residue class of the multiplicity, ascending.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).apery_set()
        [0, 1, 5]
        """
        return cast(list[int], self._field("apery_set"))

    def small_elements(self) -> list[int]:
        """Its elements up to its conductor.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).small_elements()
        [0, 1, 3]
        """
        return cast(list[int], self._field("small_elements"))

    def reduction_number(self) -> int:
        """The least positive n with (n + 1)I = min I + nI.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).reduction_number()
        2
        """
        return cast(int, self._field("reduction_number"))

    def hilbert_function(self) -> list[int]:
        """For n from 0 to the reduction number, the number of elements in nI but not in (n + 1)I.

        >>> apery.NumericalSemigroup(3, 5).ideal([5, 6]).hilbert_function()
        [2, 4, 5]
        """
        return cast(list[int], self._field("hilbert_function"))

    def blowup(self) -> "Ideal":
        """The union of all nI - nI.

        >>> apery.NumericalSemigroup(3, 5).maximal_ideal().blowup().generators
        [0, 2, 4]
        """
        return Ideal(self.semigroup, f"blowup({self._text})")

    def ratliff_rush(self) -> "Ideal":
        """The elements of S in some (n + 1)I - nI.

        >>> apery.NumericalSemigroup(3, 5).maximal_ideal().ratliff_rush().generators
        [3, 5]
        """
        return Ideal(self.semigroup, f"ratliff_rush({self._text})")

    def export(self, format: str, **options: Any) -> str:
        """What `apery ideal` writes for it; as "gap" it defines the ideal `I`.

        >>> apery.NumericalSemigroup(3, 5).ideal([0, 1]).export("gap").splitlines()[-1]
        'I := answer.ideal_generators + S;;'
        """
        return self.semigroup.export("ideal", format, of=self._text, **options)

    def _combined(self, pattern: str, other: object) -> "Ideal":
        if isinstance(other, Ideal | Semigroup):
            if (other.semigroup if isinstance(other, Ideal) else other) != self.semigroup:
                raise ValueError("these are ideals of different semigroups")
            text = other._text if isinstance(other, Ideal) else "S"
        elif isinstance(other, SupportsIndex):
            text = f"({written(other)})"
        else:
            return cast(Ideal, NotImplemented)
        return Ideal(self.semigroup, pattern.format(own=self._text, other=text))

    def __add__(self, other: object) -> "Ideal":
        return self._combined("{own} + {other}", other)

    def __sub__(self, other: object) -> "Ideal":
        return self._combined("{own} - {other}", other)

    def __rsub__(self, other: object) -> "Ideal":
        return self._combined("{other} - {own}", other)

    def __mul__(self, other: object) -> "Ideal":
        return self._combined("{own} * {other}", other)

    def __and__(self, other: object) -> "Ideal":
        return self._combined("{own} & {other}", other)

    def __or__(self, other: object) -> "Ideal":
        return self._combined("{own} | {other}", other)

    __radd__, __rmul__, __rand__, __ror__ = __add__, __mul__, __and__, __or__

    def __contains__(self, number: SupportsIndex) -> bool:
        return any(number.__index__() - x in self.semigroup for x in self.generators)

    def __le__(self, other: "Ideal") -> bool:
        return (self | other) == other if isinstance(other, Ideal) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self.generators == other.generators and self.semigroup == other.semigroup

    def __hash__(self) -> int:
        return hash((self.semigroup, *self.generators))

    def __reduce__(self) -> tuple[type["Ideal"], tuple[object, ...]]:
        return Ideal, (self.semigroup, self.generators)

    def __repr__(self) -> str:
        return f"Ideal({self.semigroup!r}, {self._text})"

    def __str__(self) -> str:
        return f"{{{self._text[1:-1]}}} + {self.semigroup}"

    def _repr_html_(self) -> str:
        """Its generators, the first few where there are many."""
        shown = ", ".join(map(written, self.generators[:24]))
        more = f", … ({len(self.generators)} in all)" if len(self.generators) > 24 else ""
        return f"<p>The ideal <b>{{{shown}{more}}} + S</b> of S = {html.escape(str(self.semigroup))}</p>"
