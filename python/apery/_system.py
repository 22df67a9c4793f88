"""Systems of linear constraints in integers."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, cast

from . import _native, _symbolic, _tables
from ._notation import written
from ._reading import MAX_TEXT
from ._settings import Settings
from ._warnings import warn


def _is_symbolic(given: object) -> bool:
    return _tables.is_from(given, "sympy")


def _read(given: Any, input_format: str | None, settings: Settings) -> tuple[_native.Subject, str | None]:
    if isinstance(given, os.PathLike):
        path = _native.Subject.main_file(given)
        with open(path, "rb") as file:
            return _native.Subject.system_file(file.read(MAX_TEXT + 1), path, input_format, settings)
    if input_format is not None:
        raise ValueError("input_format= is for a file, which is given as a pathlib.Path")
    is_one = isinstance(given, str) or _is_symbolic(given) or not isinstance(given, Iterable)
    lines: list[str] = []
    symbols: set[Any] = set()
    for part in [given] if is_one else given:
        if isinstance(part, str):
            lines.append(part)
        elif _is_symbolic(part):
            lines += _symbolic.constraints(part)
            symbols |= _symbolic.unknowns(part)
        elif isinstance(part, bool):
            raise TypeError(f"expected a constraint, got {part}; SymPy writes an equation as Eq(left, right), not ==")
        else:
            raise TypeError(f"expected constraints as text or from SymPy, or a pathlib.Path, got {type(part).__name__}")
    declarations = [line for symbol in sorted(symbols, key=str) for line in _symbolic.declarations(symbol)]
    if symbols and len(_native.Subject.system("\n".join(declarations), settings)[0].keys()["variables"]) < len(symbols):
        raise ValueError("two different symbols have one name, or names that differ only in an underscore")
    undeclared = [symbol for symbol in sorted(symbols, key=str) if _symbolic.needs_declaration(symbol, lines)]
    lines += [line for symbol in undeclared for line in _symbolic.declarations(symbol)]
    return _native.Subject.system("\n".join(lines), settings)


def _objective(given: Any) -> str | None:
    if given is None or isinstance(given, str):
        return given
    if _is_symbolic(given) and not isinstance(given, Iterable):
        if given.is_number and given != 0:
            raise ValueError(f"expected an objective with an unknown, got the constant {given}")
        return _symbolic.linear(given)
    if isinstance(given, Mapping):
        raise TypeError("expected an expression, or a list with the cost of each unknown in order, got a mapping")
    return written(given)


class LinearSystem:
    """Linear equations, inequalities and congruences in integer unknowns.

    They are text, SymPy's relations, or a list of either; or the `pathlib.Path` of a file of text, of Normaliz or of a
    4ti2 project. An unknown is a natural number unless it is declared, by `x in Z` or by `Symbol("x", integer=True)`.

    >>> system = apery.LinearSystem("6x + 9y + 20z = 100, x <= 3")
    >>> system.variables, system.count()
    (['x', 'y', 'z'], 2)
    """

    def __init__(
        self,
        constraints: Any,
        *,
        input_format: str | None = None,
        method: str = "auto",
        timeout: float | None = None,
        max_memory: int | None = None,
        threads: int | None = None,
    ) -> None:
        self._settings = Settings(method, timeout, max_memory, threads)
        self._subject, warning = _read(constraints, input_format, self._settings)
        if warning is not None:
            warn(warning)

    @property
    def variables(self) -> list[str]:
        """The names of the unknowns, in the order of a solution's entries."""
        return cast(list[str], self._subject.keys()["variables"])

    def __str__(self) -> str:
        return "; ".join(self._subject.keys()["system"])

    def __repr__(self) -> str:
        return f"LinearSystem({str(self)!r})"

    def __getstate__(self) -> dict[str, Any]:
        return {"system": str(self), "settings": vars(self._settings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._settings = Settings(**state["settings"])
        self._subject = _native.Subject.system(state["system"], self._settings)[0]

    def _ask(self, options: dict[str, Any]) -> _native.Answer:
        objectives = {name: _objective(options.get(name)) for name in ("minimize", "maximize")}
        return self._subject.answer("solve", options | objectives, self._settings)

    def solve(self, limit: int | None = None, **options: Any) -> dict[str, Any]:
        """The answer of `apery solve` under its JSON keys; `options` are its flags.

        >>> answer = apery.LinearSystem("x = 2y + 1").solve()
        >>> answer["solutions"], answer["directions"], answer["count"]
        ([(1, 0)], [(2, 1)], None)
        """
        return cast(dict[str, Any], self._ask({"limit": limit, **options}).data())

    def count(self) -> int | None:
        """The number of solutions, or None for infinitely many.

        >>> apery.LinearSystem("x + y <= 10^9").count()
        500000001500000001
        """
        return cast(int | None, self._ask({"count": True}).data("count"))

    def minimize(self, objective: Any) -> dict[str, Any]:
        """The least `value` of an expression or of a list of costs, and a `solution` that has it; or None for both.

        >>> apery.LinearSystem("3x + 5y >= 14").minimize("2x + 3y")["solution"]
        (0, 3)
        """
        return self.solve(minimize=objective)

    def maximize(self, objective: Any) -> dict[str, Any]:
        """The same for the greatest value.

        >>> apery.LinearSystem("3x + 5y <= 14").maximize([2, 3])["value"]
        9
        """
        return self.solve(maximize=objective)

    def export(self, format: str, **options: Any) -> str:
        r"""What `apery solve` writes as text, json, csv, latex, gap, singular, macaulay2 or 4ti2.

        >>> apery.LinearSystem("x + y = 1").export("csv")
        'x,y\n0,1\n1,0\n'
        """
        return self._ask(options).format(format, True)


def solve(
    constraints: Any,
    *,
    input_format: str | None = None,
    timeout: float | None = None,
    max_memory: int | None = None,
    threads: int | None = None,
    **options: Any,
) -> dict[str, Any]:
    """The solutions of a `LinearSystem`; `options` are `limit`, `count`, `minimize`, `maximize` and those of a method.

    >>> apery.solve("6x + 9y + 20z = 100, x <= 3")["solutions"]
    [(0, 0, 5), (1, 6, 2)]
    """
    system = LinearSystem(
        constraints, input_format=input_format, timeout=timeout, max_memory=max_memory, threads=threads
    )
    return system.solve(**options)
