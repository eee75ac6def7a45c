#!/usr/bin/env python3
"""Checks altre against the real programs whose files it reads and writes.

    apt install foma libfst-tools graphviz
    pip install FAdo==2.2.0
    python3 tests/peers.py [path to altre]
"""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as xml
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ALTRE = os.path.abspath(sys.argv[1] if sys.argv[1:] else ROOT / "target/release/altre")
RNG = random.Random(1)


def run(*command, allowed=(0,)):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode in allowed, (command, result.stderr)
    return result.stdout


def altre(*arguments):
    return json.loads(run(ALTRE, *arguments, "--json", allowed=(0, 1)))


def assert_same(one, other, *options):
    assert altre("compare", one, other, *options)["equal"], (one, other)


def export(language, form):
    run(ALTRE, "show", language, "--as", form, "-o", f"ours.{form}")
    return f"ours.{form}"


def foma(*commands):
    return run("foma", "-q", *(part for command in commands for part in ("-e", command)), "-s")


def expression(size, letters):
    """One random expression, in altre's syntax and in foma's."""
    if size == 1:
        letter = RNG.choice(letters)
        return f"[{letter}]", f"%{letter}"
    form = RNG.choice(["({} {})", "({} {})", "({}|{})", "({})*", "({})+"])
    left = RNG.randint(1, size - 1)
    parts = [left, size - left] if form.count("{}") == 2 else [size - 1]
    ours, theirs = zip(*(expression(part, letters) for part in parts))
    return form.replace(" ", "").format(*ours), form.replace("(", "[").replace(")", "]").format(
        *theirs
    )


def check_foma():
    for _ in range(100):
        ours, theirs = expression(8, RNG.choice(["ab", "01", "é語 ", '#@"']))
        foma(f"regex {theirs};", "write att theirs.att")
        assert_same(ours, "@theirs.att")
        verdict = foma(f"read att {export(ours, 'att')}", f"regex {theirs};", "test equivalent")
        assert "1 (1 = TRUE" in verdict, (ours, verdict)
    return "100 automata each way"


def check_openfst():
    Path("letters").write_text("@0@ 0\na 97\nb 98\nc 99\n")
    symbols = ["--isymbols=letters", "--osymbols=letters"]
    for _ in range(100):
        ours, _ = expression(8, "abc")
        run("fstcompile", *symbols, export(ours, "att"), "machine.fst")
        # Reversal brings in ε-moves and nondeterminism.
        run("fstreverse", "machine.fst", "back.fst")
        run("fstreverse", "back.fst", "forth.fst")
        for printing, reading in [
            (symbols, []),
            (["--acceptor", *symbols], []),
            (["--show_weight_one", *symbols], []),
            ([], ["--labels", "bytes"]),
            (["--acceptor"], ["--labels", "bytes"]),
        ]:
            run("fstprint", *printing, "forth.fst", "theirs.att")
            assert_same(ours, "@theirs.att", *reading)
    return "100 automata each way, in five styles"


def random_nfa():
    from FAdo.fa import NFA

    nfa, count = NFA(), RNG.randint(3, 7)
    for state in range(count):
        nfa.addState(state)
    nfa.setSigma({"a", "b", "c"})
    nfa.setInitial([0])
    nfa.setFinal([count - 1])
    for state in range(count - 1):
        nfa.addTransition(state, RNG.choice("abc"), state + 1)
    for _ in range(RNG.randint(1, 5)):
        source = RNG.randrange(count - 1)
        nfa.addTransition(source, RNG.choice("abc"), RNG.randrange(RNG.choice([0, source]), count))
    return nfa


def check_fado_files():
    from FAdo import fio
    from FAdo.common import Epsilon

    for _ in range(100):
        nfa = random_nfa()
        nfa.addTransition(0, Epsilon, 1)
        for machine in [nfa, nfa.toDFA()]:
            fio.saveToFile("theirs.fado", machine, "w")
            back = fio.readOneFromFile(export("@theirs.fado", "fado"))
            back.setSigma(nfa.Sigma)
            assert back.toDFA() == nfa.toDFA()
    awkward = fio.readOneFromFile(export(r"[#*$é]+", "fado"))
    assert awkward.evalWordP("#*$é") and not awkward.evalWordP("")
    return "100 NFAs and their DFAs each way"


def check_fado_properties():
    from FAdo import codes, fio

    builders = {
        "infix": codes.buildInfixProperty,
        "outfix": codes.buildOutfixProperty,
        "hypercode": codes.buildHypercodeProperty,
    }
    holding = dict.fromkeys(builders, 0)
    for _ in range(500):
        nfa = random_nfa()
        fio.saveToFile("theirs.fado", nfa, "w")
        ours = altre("check", "@theirs.fado", "--only", ",".join(builders))["properties"]
        for name, build in builders.items():
            assert ours[name]["holds"] == build(nfa.Sigma).satisfiesP(nfa), (name, str(nfa))
            holding[name] += ours[name]["holds"]
    return f"500 automata, of which these many have each property: {holding}"


def check_graphviz():
    letters = ["\\", '"', "<", ">", "&", "]", "{", "|", "'", "%", "é", "語"]
    words = [f"x{letter}{end}" for letter, end in zip(letters, "abcdefghijkl")] + ["x&lt;", "x\\Nz"]
    Path("awkward.json").write_text(json.dumps(words + ["x\x1b", "x\t", "x\n", "x\uffff"]))
    for subject in ["dfa", "factors", "cayley", "eggbox"]:
        for language in ["a+b(b|bab)", "(c|bc*)(a+|bb)", "a*", "{}", r"\w+@", "@awkward.json"]:
            for image in ["png", "pdf", "svg"]:
                run(ALTRE, "dot", language, "--of", subject, "-o", f"picture.{image}")
        shown = {text.text for text in xml.parse("picture.svg").iterfind(".//{*}text")}
        expected = set(letters) | ({"&lt", "\\N"} if subject in ["cayley", "eggbox"] else set())
        assert expected <= shown, (subject, expected - shown)
    return "4 kinds of picture, 6 languages, 3 formats"


if __name__ == "__main__":
    if missing := [tool for tool in [ALTRE, "foma", "fstcompile", "dot"] if not shutil.which(tool)]:
        sys.exit(f"missing: {', '.join(missing)}\n{__doc__}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for check in [
            check_foma,
            check_openfst,
            check_fado_files,
            check_fado_properties,
            check_graphviz,
        ]:
            print(f"{check.__name__}: ok, {check()}", flush=True)
