"""Proves a Gröbner basis of a numerical semigroup right, and prints the Frobenius number and the genus.

    apery groebner 7 8 9 13 --toric --format json | python tools/certify.py

The exit code is 0 for a proof, 1 if a step of it fails, and 2 for input that it does not apply to.

Give y_i the degree a_i, where the generators a_i of S are positive with gcd 1. These facts are checked:

1. Each binomial is a relation: its lead and its trail have natural exponents and the same degree.
2. For some term order, each lead is greater than its trail.
3. Some variable y, of degree m, is in no lead.
4. The staircase T, the set of monomials without y that no lead divides, has exactly m members.
5. No lead divides another lead or a trail, and no lead has a variable in common with its own trail.

Proof. Replacing a lead by its trail keeps the degree by 1, and cannot go on for ever by 2. By 3 it ends at some y^e t
with t in T. So each element of S is deg t + e m. As the gcd is 1, S meets all m classes modulo m, so by 4 each class
has exactly one deg t, which is then its least element. That is, the degrees of T are the Apéry set of m. Also, the
y^e t all differ in degree, so no combination of them is in the toric ideal. Hence every polynomial of that ideal
rewrites to 0: the binomials are a Gröbner basis, and by 5 the reduced one. The Frobenius number is max deg T - m
(Brauer and Shockley), and the genus is (sum of deg T) / m - (m - 1) / 2 (Selmer).
"""

import argparse
import json
import sys
from collections.abc import Iterator
from math import gcd, prod
from operator import le, lt, mul, sub
from pathlib import Path
from typing import Any, NoReturn

Vector = list[int]
Binomial = tuple[Vector, Vector]


def fail(reason: str) -> NoReturn:
    print(f"not proved: {reason}", file=sys.stderr)
    sys.exit(1)


def refuse(reason: str) -> NoReturn:
    print(f"cannot check: {reason}", file=sys.stderr)
    sys.exit(2)


def integers(value: Any, count: int, name: str) -> Vector:
    if type(value) is not list or len(value) != count or any(type(entry) is not int for entry in value):
        refuse(f"expected {count} integers as {name}")
    return value


def read(path: str) -> tuple[Vector, list[Binomial]]:
    try:
        answer = json.loads(sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes())
        count = len(answer["generators"])
        generators = integers(answer["generators"], count, "the generators of a numerical semigroup")
        if count == 0 or min(generators) < 1:
            refuse("expected positive generators")
        if answer["variables"] != [f"y{i + 1}" for i in range(count)]:
            refuse("expected one variable y for each generator, and no x; use --toric")
        if type(answer["basis"]) is not list:
            refuse("expected a list of binomials as the basis")
        basis = [
            (integers(b["lead"], count, "a lead"), integers(b["trail"], count, "a trail")) for b in answer["basis"]
        ]
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        refuse(f"expected the JSON of `apery groebner --toric`, got {type(error).__name__}: {error}")
    return generators, basis


def degree(monomial: Vector, generators: Vector) -> int:
    return sum(map(mul, monomial, generators))


def divides(divisor: Vector, monomial: Vector) -> bool:
    return all(map(le, divisor, monomial))


def check_order(basis: list[Binomial]) -> None:
    """Finds a term order that compares the degree, and then the exponents of one variable after another.

    A variable can come next if, in the binomials still undecided, its exponent is greater only in leads (as in lex)
    or only in trails (as in revlex). A variable that is in no lead could always come first.
    """
    undecided = [list(map(sub, lead, trail)) for lead, trail in basis]
    while undecided:
        for column in zip(*undecided, strict=True):
            if any(column) and (min(column) >= 0 or max(column) <= 0):
                undecided = [row for row, entry in zip(undecided, column, strict=True) if entry == 0]
                break
        else:
            fail("no term order of lex and revlex steps puts each lead above its trail")


def boxes(bounds: Vector, leads: list[Vector]) -> Iterator[tuple[Vector, Vector]]:
    """Cuts the monomials under `bounds` that no lead divides into disjoint boxes, low <= exponents < high."""
    pending = [([0] * len(bounds), bounds, leads)]
    while pending:
        low, high, leads = pending.pop()
        # Of each lead that has multiples in this box, keep the least one.
        leads = [list(map(max, lead, low)) for lead in leads if all(map(lt, lead, high))]
        if not leads:
            yield low, high
            continue
        # Any lead would do; the one with the most multiples leaves the least work.
        pivot = max(leads, key=lambda lead: prod(map(sub, high, lead)))
        # Part i has the monomials whose first exponent below the pivot's is the i-th.
        for i in range(len(bounds)):
            if low[i] < pivot[i]:
                pending.append((pivot[:i] + low[i:], [*high[:i], pivot[i], *high[i + 1 :]], leads))


def certify(generators: Vector, basis: list[Binomial]) -> tuple[int, int]:
    """The Frobenius number and the genus, once the five facts are checked."""
    for number, (lead, trail) in enumerate(basis, 1):
        if min(lead + trail) < 0 or degree(lead, generators) != degree(trail, generators):
            fail(f"binomial {number} is no relation with natural exponents")
    if gcd(*generators) != 1:
        refuse("expected generators with gcd 1; divide them by their gcd")
    check_order(basis)

    leads = [lead for lead, _ in basis]
    for number, (lead, trail) in enumerate(basis, 1):
        if sum(divides(other, lead) for other in leads) > 1 or any(divides(other, trail) for other in leads):
            fail(f"the basis is not reduced: a term of binomial {number} is a multiple of another lead")
        if any(map(min, lead, trail)):
            fail(f"the two terms of binomial {number} have a common factor")

    # Under any term order, a right basis has a power of each variable but one as a lead, and leaves m monomials once
    # that variable is set to 1. So fact 4 comes before fact 3, to tell a wrong basis from one for an unfit order.
    powers = {lead.index(max(lead)): max(lead) for lead in leads if max(lead) == sum(lead)}
    free = [i for i in range(len(generators)) if i not in powers]
    if len(free) != 1:
        fail(f"expected exactly one variable that has no power among the leads, got {len(free)}")
    y = free[0]
    m = generators[y]
    bounds = [powers.get(i, 1) for i in range(len(generators))]

    size = twice_the_sum = greatest = 0
    for low, high in boxes(bounds, [[*lead[:y], 0, *lead[y + 1 :]] for lead in leads]):
        volume = prod(map(sub, high, low))
        top = degree(high, generators) - sum(generators)
        size += volume
        twice_the_sum += volume * (degree(low, generators) + top)
        greatest = max(greatest, top)
    if size != m:
        fail(f"expected a staircase of {m} monomials, the degree of y{y + 1}, got {size}")
    if any(lead[y] for lead in leads):
        refuse("expected a variable that is in no lead; use the default order, not --order lex or a matrix")
    return greatest - m, (twice_the_sum - m * (m - 1)) // (2 * m)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", nargs="?", default="-", help="the JSON answer; by default, standard input")
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    frobenius_number, genus = certify(*read(parser.parse_args().file))
    print("proved: this is the reduced Groebner basis")
    print(f"frobenius_number {frobenius_number}")
    print(f"genus {genus}")


if __name__ == "__main__":
    main()
