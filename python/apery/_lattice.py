"""Lattices of relations, which need not be those of a semigroup."""

import os
from typing import Any, cast

from . import _native, _tables
from ._answers import GroebnerBasis
from ._notation import by_rows
from ._reading import MAX_TEXT
from ._settings import MatrixLike, Settings, Vector
from ._warnings import warn


class Lattice:
    """The integer combinations of some rows, saturated or not; or with `relations`, the relations among some generators.

    Those may have any signs, and are the columns of a matrix of SymPy or Sage, as for a semigroup. The `pathlib.Path` of a
    `.lat` file gives the first kind, and that of any other matrix the second.

    >>> apery.Lattice([[2, -2]]).graver_basis()
    [(2, -2)]
    >>> apery.Lattice([2, -3], relations=True).graver_basis()
    [(3, 2)]
    """

    def __init__(
        self,
        vectors: Any,
        *,
        relations: bool = False,
        method: str = "auto",
        timeout: float | None = None,
        max_memory: int | None = None,
        threads: int | None = None,
    ) -> None:
        self._settings = Settings(method, timeout, max_memory, threads)
        if not isinstance(vectors, os.PathLike):
            given = (_tables.columns(vectors) or vectors) if relations else by_rows(vectors)
            self._subject = _native.Subject.lattice(given, relations)
            return
        with open(vectors, "rb") as file:
            self._subject, warning = _native.Subject.lattice_file(file.read(MAX_TEXT + 1), vectors, self._settings)
        if warning is not None:
            warn(warning)

    def __repr__(self) -> str:
        [(key, vectors)] = self._subject.keys().items()
        return f"Lattice({vectors}{', relations=True' if key == 'generators' else ''})"

    def __getstate__(self) -> dict[str, Any]:
        return {**self._subject.keys(), "settings": vars(self._settings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._settings = Settings(**state["settings"])
        self._subject = _native.Subject.lattice(state.get("lattice") or state["generators"], "generators" in state)

    def _ask(self, command: str, **options: Any) -> _native.Answer:
        return self._subject.answer(command, options, self._settings)

    def answer(self, command: str, **options: Any) -> dict[str, Any]:
        """The whole answer of `graver`, `presentation` or `groebner` under its JSON keys; `options` are its flags.

        >>> apery.Lattice([[2, -2]]).answer("graver")
        {'lattice': [(2, -2)], 'basis': [(2, -2)]}
        """
        return cast(dict[str, Any], self._ask(command, **options).data())

    def export(self, command: str, format: str, **options: Any) -> str:
        r"""What the command writes as text, json, csv, latex, gap, singular, macaulay2 or 4ti2.

        >>> apery.Lattice([[2, -2]]).export("graver", "csv")
        'y1,y2\n2,-2\n'
        """
        return self._ask(command, **options).format(format, True)

    def graver_basis(self, *, circuits: bool = False) -> list[Vector]:
        """The vectors that are no sums of two with the same signs, or with `circuits` those of minimal support.

        >>> apery.Lattice([[2, 1, -3], [-1, 3, -2]]).graver_basis(circuits=True)
        [(0, 7, -7), (7, -7, 0), (7, 0, -7)]
        """
        return cast(list[Vector], self._ask("graver", circuits=circuits).data("basis"))

    def presentation(self) -> dict[str, Any]:
        """Minimal generators of its ideal, as `relations`. It must hold no vector ≥ 0 but 0.

        >>> apery.Lattice([[2, -2]]).presentation()["relations"]
        [[(0, 2), (2, 0)]]
        """
        return self.answer("presentation")

    def groebner_basis(
        self, *, order: str = "apery", tie: str | None = None, order_matrix: MatrixLike = None
    ) -> GroebnerBasis:
        """The reduced Gröbner basis of its ideal. It must hold no vector ≥ 0 but 0.

        >>> apery.Lattice([[2, -2]]).groebner_basis(order="lex")
        1 binomial, leads first:
          y1^2 - y2^2
        """
        return GroebnerBasis._of(self._ask("groebner", order=order, tie=tie, order_matrix=order_matrix, toric=True))
