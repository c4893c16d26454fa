"""Compares a parser of token names with lib2to3's own: `compare.py PARSER FILE...`.

They have to build the same tree, or refuse the same token, on each file and on seeded mutants of its statements.
"""

import random
import subprocess
import sys
import tokenize as standard
import warnings

warnings.simplefilter("ignore")
from lib2to3 import pygram
from lib2to3.pgen2 import grammar, parse, token, tokenize

MUTANTS = 30_000
GRAMMAR = pygram.python_grammar
CLASSES = ["NAME", "NUMBER", "STRING", "NEWLINE", "INDENT", "DEDENT", "ASYNC", "AWAIT"]
NAMES = CLASSES + sorted(GRAMMAR.keywords) + sorted(grammar.opmap)


class Node(list):
    """A node as lib2to3 has it, kept whole. A tuple would not take the attribute that it sets on the root."""


def names_of(path):
    with standard.open(path) as file:
        for kind, text, *_ in tokenize.generate_tokens(file.readline):
            # The library is Python 3, where these two are names. Mutants have them as keywords.
            if kind == token.OP or kind == token.NAME and text in GRAMMAR.keywords and text not in ("print", "exec"):
                yield text
            elif token.tok_name[kind] in CLASSES:
                yield token.tok_name[kind]


def answer(names):
    parser = parse.Parser(GRAMMAR, lambda _, node: Node(node))
    parser.setup()
    for position, name in enumerate(names):
        kind = token.NAME if name in GRAMMAR.keywords else grammar.opmap.get(name) or getattr(token, name)
        try:
            parser.addtoken(kind, name, None)
        except parse.ParseError:
            return f"refused at {position}"
    rules, pending = [], [parser.rootnode]
    while pending:
        kind, _, _, children = pending.pop()
        if children is not None:
            rules.append(GRAMMAR.number2symbol[kind])
            pending.extend(reversed(children))
    return " ".join(rules)


def statements_of(names):
    """Each logical line, with a body if it needs one."""
    for line in " ".join(name for name in names if name not in ("INDENT", "DEDENT")).split(" NEWLINE "):
        yield line + (" pass NEWLINE" if line.endswith(":") else " NEWLINE")


def mutant(rng, statement):
    names = statement.split()
    for _ in range(rng.choice([1, 1, 2, 3])):
        at = rng.randrange(len(names) + 1)
        # Commas and stars are where the lists of this grammar overlap.
        source = rng.choice([NAMES, names or NAMES, [",", "*", "**", "/", "=", ":", "."]])
        names[at : at + rng.randrange(2)] = rng.sample(source, rng.randrange(2))
    return names


def main(program, *paths):
    files = [list(names_of(path)) for path in paths]
    statements = sorted({statement for names in files for statement in statements_of(names)})
    rng = random.Random(0)
    mutants = [mutant(rng, rng.choice(statements)) for _ in range(MUTANTS)]
    for title, inputs in [("files", files), ("mutants", mutants)]:
        inputs = [names + ["ENDMARKER"] for names in inputs]
        lines = "".join(" ".join(names) + "\n" for names in inputs)
        ours = subprocess.run([program], input=lines, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
        for names, our in zip(inputs, ours, strict=True):
            if our != (their := answer(names)):
                sys.exit(f"on {' '.join(names):.2000}\nll1: {our:.2000}\nlib2to3: {their:.2000}")
        accepted = sum(not our.startswith("refused") for our in ours)
        print(f"{len(inputs)} {title} agree: {sum(map(len, inputs))} tokens, {accepted} accepted")
        if accepted * 20 < len(inputs):
            sys.exit("too few are accepted to show anything")


main(*sys.argv[1:])
