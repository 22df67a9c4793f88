"""The folders of the crates show their layers: imports go down only, and no files import each other in a circle."""

import graphlib
import re
from pathlib import Path

import pytest

CRATES = Path(__file__).parents[2] / "crates"
#: The library from the bottom up. A folder may use those before it.
LAYERS = re.findall(r"^mod (\w+);", (CRATES / "apery/src/lib.rs").read_text(), re.MULTILINE)
#: These may use all of the others, and nothing uses them.
TOP = ["draw", "four_ti_two"]


def expand(text):
    """The paths that `text` starts with, with braces multiplied out, and what follows them."""
    if text.startswith("{"):
        paths, rest = [], text[1:]
        while not rest.lstrip().startswith("}"):
            inner, after = expand(rest.lstrip())
            paths += inner
            rest = after[re.search("[,}]", after).start() :].lstrip(",")
        return paths, rest.lstrip()[1:]
    name = re.match(r"\w*", text)[0]
    rest = text[len(name) :]
    tails, rest = expand(rest[2:]) if rest.startswith("::") else ([()], rest)
    return [(name, *tail) for tail in tails], rest


class Crate:
    def __init__(self, name):
        #: The code of each module, without its comments and tests.
        self.code = {}
        source = CRATES / name / "src"
        for path in source.rglob("*.rs"):
            parts = path.relative_to(source).with_suffix("").parts
            code = path.read_text().partition("#[cfg(test)]\nmod tests")[0]
            if path.stem != "tests":
                self.code[parts[:-1] if path.stem in ("mod", "lib") else parts] = re.sub(r"(?m)^\s*//.*", "", code)

    def resolve(self, module, path):
        """The file that defines what `path` names, seen from `module`. Exports are followed to their source."""
        for name in path:
            if name == "crate":
                module = ()
            elif name == "super":
                module = module[:-1]
            elif (*module, name) in self.code:
                module = (*module, name)
            else:
                uses = (used for rest in self.code[module].split("use ")[1:] for used in expand(rest)[0])
                sources = [used for used in uses if used[1:] and used[-1] == name and (*module, used[0]) in self.code]
                return self.resolve(module, sources[0]) if sources else module
        return module

    def imports(self, module):
        code = self.code[module]
        starts = re.finditer(r"(?<!::)(crate|super)::", code)
        return {self.resolve(module, path) for start in starts for path in expand(code[start.start() :])[0]} - {module}


def test_imports_go_down_only():
    def height(module):
        return len(LAYERS) if module[0] in TOP else LAYERS.index(module[0])

    library = Crate("apery")
    imports = [(module, used) for module in library.code for used in library.imports(module)]
    crossings = [(module, used) for module, used in imports if module and used and module[0] != used[0]]
    assert len(crossings) > 200
    assert [(module, used) for module, used in crossings if height(used) >= height(module)] == []


@pytest.mark.parametrize("name", sorted(path.name for path in CRATES.iterdir()))
def test_no_files_import_each_other_in_a_circle(name):
    crate = Crate(name)
    # A file may use what the `mod.rs` above it defines, which is no circle.
    graph = {module: [used for used in crate.imports(module) if module[: len(used)] != used] for module in crate.code}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(crate.code) > 0


def test_the_library_names_no_flag():
    assert [module for module, code in Crate("apery").code.items() if re.search("[ `]--[a-z]", code)] == []
