"""Finds sibling modules that import one another, directly or through others.

Usage: circles.py SRC...   where each SRC is a folder with a `lib.rs`.

Every path that starts with `crate`, `super`, `self`, a child module or an imported module is followed through
re-exports to the module that defines the item. A use of `b::y` within `a::x` is an edge from `a` to `b`. Items of a
common parent make no edge, and nor do comments, strings and method calls.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

NO_CODE = re.compile(r"""//[^\n]*|/\*.*?\*/|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'""", re.S)
USE = re.compile(r"\buse\s+([\w\s:{},*]+);")
PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")


def imports(tree):
    """Each name that a `use` tree binds, with its path: `a::{b, c as d}` gives (b, a::b) and (d, a::c)."""
    prefixes, path, alias = [()], (), None
    tokens = iter(re.findall(r"\w+|[{},*]", tree) + [","])
    for token in tokens:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
            path = ()
        elif token in ",}":
            if path:
                whole = prefixes[-1] + (() if path == ("self",) else path)
                yield alias or whole[-1], whole
            path, alias = (), None
            if token == "}":
                prefixes.pop()
        elif token == "as":
            alias = next(tokens)
        else:
            path += (token,)


class Crate:
    def __init__(self, source):
        self.names, self.paths = {}, {}
        for file in sorted(source.rglob("*.rs")):
            parts = file.relative_to(source).with_suffix("").parts
            if parts == ("main",):
                continue
            module = parts[:-1] if parts == ("lib",) or parts[-1] == "mod" else parts
            code = NO_CODE.sub(" ", file.read_text(encoding="utf-8"))
            bound = [pair for tree in USE.findall(code) for pair in imports(tree)]
            inline = [tuple(path.split("::")) for path in PATH.findall(USE.sub(" ", code))]
            self.names[module] = dict(bound)
            self.paths[module] = [path for _, path in bound] + inline

    def home(self, module, path, seen=()):
        """The module that defines what `path` names in `module`. For another crate's item, it is the importer."""
        for at, name in enumerate(path):
            if name == "crate":
                module = ()
            elif name == "super":
                module = module[:-1]
            elif module + (name,) in self.names:
                module += (name,)
            elif name in self.names[module] and (module, name) not in seen:
                return self.home(module, self.names[module][name] + path[at + 1 :], seen + ((module, name),))
            elif name != "self":
                break
        return module

    def edges(self):
        """For each module, the siblings that it or its children import, each with one such import."""
        edges = defaultdict(dict)
        for user, paths in self.paths.items():
            for path in paths:
                home = self.home(user, path)
                fork = next((at + 1 for at, (one, other) in enumerate(zip(user, home)) if one != other), None)
                if fork:
                    edges[user[:fork]].setdefault(home[:fork], f"{'::'.join(user)} uses {'::'.join(path)}")
        return edges


def circles(edges):
    """A shortest circle through each module that is in one, as the imports that form it."""
    found = {}
    for start in list(edges):
        routes, reached = [[start]], set()
        for route in routes:
            if start in edges[route[-1]]:
                found.setdefault(frozenset(route), [edges[a][b] for a, b in zip(route, route[1:] + [start])])
                break
            routes += [route + [other] for other in edges[route[-1]] if other not in reached]
            reached.update(edges[route[-1]])
    return found.values()


found = [(source, circle) for source in sys.argv[1:] for circle in circles(Crate(Path(source)).edges())]
for source, circle in found:
    print(f"a circle of modules in {source}:", *circle, sep="\n  ")
sys.exit(1 if found else 0)
