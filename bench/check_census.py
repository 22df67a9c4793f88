#!/usr/bin/env python3
"""Checks the bulk count of the census, tree by tree, against counts that share none of its code.

The table is the JSON of `apery census … --by frobenius_number,multiplicity,genus`. A tree is all of one Frobenius number F
and multiplicity m. Exits 0 if each tree that a check reaches agrees with it at every genus.
"""

import argparse
import json
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from math import comb
from pathlib import Path

import peers
from measure import measure

#: The largest multiplicity that `--method construction` takes.
MOST_VISITED_MULTIPLICITY = 32
#: A Frobenius number and a multiplicity.
Tree = tuple[int, int]
#: For each k, the number of Zhao's types with each number of members and of sums.
Types = dict[int, dict[tuple[int, int], int]]


def zhao_types(most: int) -> Types:
    types: Types = defaultdict(dict)
    for line in peers.run([peers.compiled("zhao_types"), str(most)]).splitlines():
        k, members, sums, count = map(int, line.split())
        types[k][members, sums] = count
    return types


def closed_form(tree: Tree, types: Types) -> Counter[int] | None:
    """The semigroups by genus, if F is below 3m and its types are known."""
    frobenius, m = tree
    counts: Counter[int] = Counter()
    if frobenius < m or frobenius % m == 0:
        counts[m - 1] = int(frobenius == m - 1)
    elif frobenius < 2 * m:
        # Any of the integers between m and F may be gaps.
        free = frobenius - m - 1
        counts.update({m + gaps: comb(free, gaps) for gaps in range(free + 1)})
    elif frobenius < 3 * m and frobenius - 2 * m in types:
        # With F = 2m + k, the elements from m to m + k are m + A for a type A. Of the other m − 1 integers up to F,
        # those in 2m + A + A are elements, and the rest are free.
        k = frobenius - 2 * m
        for (members, sums), count in types[k].items():
            free = m - 1 - sums
            counts.update({m + k + 1 - members + gaps: count * comb(free, gaps) for gaps in range(free + 1)})
    else:
        return None
    return counts


def by_method(tree: Tree, largest_genus: int, method: str) -> Counter[int]:
    frobenius, m = tree
    question = ["--frobenius", frobenius, "--where", f"multiplicity = {m} and genus <= {largest_genus}"]
    table = measure("census", *question, "--by", "genus", "--method", method, "--threads", 1, runs=0).answer["table"]
    return Counter({row["genus"]: row["count"] for row in table})


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--types", type=int, default=40, help="the largest F - 2m for the closed form")
    parser.add_argument("--visits", type=int, default=10**6, help="the most semigroups of a tree that is visited")
    parser.add_argument("--polytopes", type=int, default=6, help="the largest multiplicity for Kunz's polyhedron")
    parser.add_argument("--some", action="store_true", help="the table was made with a condition on F and m")
    options = parser.parse_args()
    answer = json.loads(options.table.read_text())
    trees: dict[Tree, Counter[int]] = defaultdict(Counter)
    for row in answer["table"]:
        trees[row["frobenius_number"], row["multiplicity"]][row["genus"]] = row["count"]
    largest_genus = answer.get("genus") or answer["frobenius_number"]
    numbers = range(1, 2 * largest_genus) if "genus" in answer else [answer["frobenius_number"]]
    types = zhao_types(options.types)

    def check(tree: Tree) -> tuple[str, Counter[int]] | None:
        """The name of a second count, and that count."""
        frobenius, m = tree
        if (counts := closed_form(tree, types)) is not None:
            return "closed forms", Counter({genus: n for genus, n in counts.items() if genus <= largest_genus})
        if m <= options.polytopes:
            return "polytopes", by_method(tree, largest_genus, "kunz-polyhedron")
        if m <= MOST_VISITED_MULTIPLICITY and trees[tree].total() <= options.visits:
            return "visits", by_method(tree, largest_genus, "construction")
        return None

    # A tree that the table lacks is checked too, as an empty one.
    wanted = [(f, m) for f in numbers for m in range(2, min(f, largest_genus) + 2)]
    if options.some:
        wanted = [tree for tree in wanted if tree in trees]
    reached: Counter[str] = Counter()
    checked: Counter[int] = Counter()
    wrong = 0
    with ThreadPoolExecutor(2) as executor:
        for tree, found in zip(wanted, executor.map(check, wanted), strict=True):
            if found is None:
                reached["no check"] += bool(trees[tree])
            elif +found[1] == trees[tree]:
                reached[found[0]] += bool(trees[tree])
                checked.update(trees[tree])
            else:
                wrong += 1
                print(
                    f"F = {tree[0]}, m = {tree[1]}: the table has {dict(trees[tree])}, {found[0]} give {dict(found[1])}"
                )
    print(f"trees that are not empty: {dict(reached)}; {wrong} differ")
    totals = sum(trees.values(), Counter[int]())
    for genus in sorted(totals)[-15:] if "genus" in answer else []:
        print(f"genus {genus}: {totals[genus]:,}, of which {checked[genus] * 1000 // totals[genus] / 10}% are checked")
    print(f"in all {totals.total():,}, of which {checked.total() * 1000 // totals.total() / 10}% are checked")
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
