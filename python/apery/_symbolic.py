"""SymPy's equations and inequalities, written as the constraints that the native module reads."""

import re
from typing import Any

from ._notation import written

_RELATIONS = {"==": "=", "<=": "<=", ">=": ">=", "<": "<", ">": ">"}
_NAME = re.compile(r"[^\W\d_]\w*(_\{[\w,]+\})?|[^\W\d_]+\[[\d, ]+\]")
_PLAIN = re.compile(r"[^\W\d_](_?\d+)?")
_KEYWORDS = ("and", "in", "mod", "modulo")


def _name(symbol: Any) -> str:
    name = str(symbol)
    if not _NAME.fullmatch(name) or name.lower() in _KEYWORDS:
        raise ValueError(f"expected an unknown named by a letter or a word, with any index, got `{name}`")
    return name


def _number(value: Any) -> str:
    if not value.is_Rational:
        raise ValueError(f"expected a whole number or a sympy.Rational, got {value}")
    return f"({written(value.p)})/({written(value.q)})"


def linear(expression: Any) -> str:
    """A linear expression with rational coefficients."""
    import sympy

    terms = []
    for term in sympy.Add.make_args(sympy.expand(expression)):
        coefficient, rest = term.as_coeff_Mul()
        if rest == 1:
            terms.append(_number(coefficient))
        elif isinstance(rest, sympy.Symbol | sympy.Indexed):
            terms.append(f"{_number(coefficient)}*{_name(rest)}")
        else:
            raise ValueError(f"expected a linear expression with rational coefficients, got the term {term}")
    return " + ".join(terms)


def _is_remainder(side: Any) -> bool:
    """SymPy writes Mod(2*x, 4) as 2*Mod(x, 2)."""
    import sympy

    return isinstance(side.as_coeff_Mul()[1], sympy.Mod) and bool(side.as_coeff_Mul()[0].is_Integer)


def _congruence(side: Any, value: Any) -> str:
    factor, remainder = side.as_coeff_Mul()
    if value.is_Integer and not (value := value / factor).is_Integer:
        return "0 = 1"
    dividend, modulus = remainder.args
    if not (modulus.is_Integer and modulus > 0 and value.is_Integer):
        raise ValueError(f"expected Eq(Mod(…, m), r) with whole numbers m > 0 and r, got {remainder} and {value}")
    if not 0 <= value < modulus:
        return "0 = 1"
    return f"{linear(dividend)} = {_number(value)} mod {written(int(modulus))}"


def constraints(given: Any) -> list[str]:
    """A relation, a conjunction of some, or an expression that is to be 0; or a matrix of those."""
    import sympy

    if isinstance(given, bool | sympy.logic.boolalg.BooleanAtom):
        return [] if given else ["0 = 1"]
    if isinstance(given, sympy.And):
        return [line for part in given.args for line in constraints(part)]
    if isinstance(given, sympy.MatrixBase):
        return [line for part in given for line in constraints(part)]
    if isinstance(given, sympy.Expr):
        return [f"{linear(given)} = 0"]
    if not isinstance(given, sympy.core.relational.Relational) or given.rel_op not in _RELATIONS:
        raise ValueError(f"expected an equation or an inequality, got {given}")
    left, right = given.lhs, given.rhs
    if isinstance(left, sympy.MatrixBase):
        return constraints(left - right)
    if given.rel_op == "==" and _is_remainder(left):
        return [_congruence(left, right)]
    if given.rel_op == "==" and _is_remainder(right):
        return [_congruence(right, left)]
    return [f"{linear(left)} {_RELATIONS[given.rel_op]} {linear(right)}"]


def unknowns(given: Any) -> set[Any]:
    import sympy

    indexed = given.atoms(sympy.Indexed)
    return set(indexed | given.xreplace({own: sympy.Dummy() for own in indexed}).free_symbols & given.free_symbols)


def needs_declaration(symbol: Any, lines: list[str]) -> bool:
    """A symbol without assumptions is as its name in text: a natural number, unless `lines` declare it."""
    name, text = re.escape(_name(symbol)), "\n".join(lines)
    if symbol.is_integer or symbol.is_nonnegative or symbol.is_nonpositive or symbol.is_nonzero:
        return True
    if re.search(rf"(?<!\w){name}(\s*,\s*\w+)*\s*(in\b|∈|\\in\b)", text):
        return False
    return not (_PLAIN.fullmatch(_name(symbol)) and re.search(rf"(?<![^\W\d]){name}(?!\w)", text))


def declarations(symbol: Any) -> list[str]:
    """An unknown is a natural number, unless its assumptions make it an integer or give it a sign."""
    name = _name(symbol)
    has_sign = symbol.is_nonnegative or symbol.is_nonpositive
    if symbol.is_prime or symbol.is_composite or (symbol.is_nonzero and not has_sign and not symbol.is_odd):
        raise ValueError(f"what is assumed of {name} is no linear constraint")
    may_be_negative = symbol.is_nonpositive or (symbol.is_integer and not symbol.is_nonnegative)
    assumed = [
        (symbol.is_positive, "> 0"),
        (symbol.is_negative, "< 0"),
        (symbol.is_nonpositive and not symbol.is_negative, "<= 0"),
        (symbol.is_even, "= 0 mod 2"),
        (symbol.is_odd, "= 1 mod 2"),
    ]
    return [f"{name} in {'Z' if may_be_negative else 'N'}", *(f"{name} {text}" for holds, text in assumed if holds)]
