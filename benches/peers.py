#!/usr/bin/env python3
"""Runs altre and its peers in turn on the same generated inputs, and checks that they agree.

Prints a Markdown table of CPU time (user and system, the least of some runs) and peak memory, each
for the whole process. A job whose peer is missing is skipped, with a word on how to install it.
"""

import argparse
import importlib.util
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DICTIONARY = Path("/usr/share/dict/american-english-insane")
NEEDS = {
    "time": (shutil.which("time"), "apt install time"),
    "foma": (shutil.which("foma"), "apt install foma"),
    "dictionary": (DICTIONARY.exists(), "apt install wamerican-insane"),
    "libsemigroups": (
        importlib.util.find_spec("libsemigroups_pybind11"),
        "pip install libsemigroups_pybind11==1.4.4",
    ),
}


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    def __str__(self):
        time = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.1f} ms"
        return f"{time}, {self.megabytes:.0f} MB"

    @property
    def json(self):
        return json.loads(self.output)


def measure_once(command):
    # GNU time is a small parent. A child of this script would inherit the script's peak memory.
    with open("output", "w") as output:
        child = subprocess.Popen(["time", "-qf", "%M", "-o", "memory", *command], stdout=output)
        _, _, usage = os.wait4(child.pid, 0)
    kilobytes = int(Path("memory").read_text())
    return Run(usage.ru_utime + usage.ru_stime, kilobytes / 1024, Path("output").read_text())


def measure(*command):
    runs = [measure_once(command)]
    while len(runs) < 20 and sum(run.seconds for run in runs) < 5:
        runs.append(measure_once(command))
    return min(runs, key=lambda run: run.seconds)


def altre(*arguments):
    return measure(OPTIONS.altre, *arguments, "--json")


def foma(*commands):
    return measure("foma", "-q", *(part for command in commands for part in ("-e", command)), "-s")


def agree(ours, theirs):
    if ours != theirs:
        sys.exit(f"the answers differ: altre gave {ours}, and the peer {theirs}")


def foma_states(run):
    return int(re.findall(r"(\d+) states", run.output)[-1])


def foma_verdict(run):
    return re.findall(r"(\d) \(1 = TRUE", run.output)[-1] == "1"


def write_words(name, words):
    Path(name).write_text("".join(f"{word}\n" for word in words))
    return name


def write_dfa(name, moves, final):
    lines = [f"{source}\t{target}\t{letter}\t{letter}" for source, letter, target in sorted(moves)]
    return write_words(name, lines + [final])


def exponential_regex():
    ours = altre("check", "--only", "prefix", "(a|b)*a(a|b){18}")
    theirs = foma("regex [a|b]* a [a|b]^18;", "print size")
    agree(ours.json["language"]["states"], foma_states(theirs))
    yield "DFA of 524,288 states from a regex", ours, "foma", theirs


def dictionary():
    ours = altre("check", "--only", "prefix", f"@{DICTIONARY}")
    theirs = foma(f"read text {DICTIONARY}", "print size")
    agree(ours.json["language"]["states"], foma_states(theirs))
    yield f"DFA of {int(ours.json['language']['size']):,} words", ours, "foma", theirs


def without_ambiguity(words):
    """Removes the words that the Sardinas-Patterson sets meet, which leaves a code."""
    tails = {}
    for word in words:
        for cut in range(1, len(word)):
            tails.setdefault(word[:cut], []).append(word[cut:])
    pending, seen = [tail for word in words for tail in tails.get(word, [])], set()
    while pending:
        rest = pending.pop()
        if rest not in seen:
            seen.add(rest)
            pending += tails.get(rest, [])
            pending += [rest[cut:] for cut in range(1, len(rest)) if rest[:cut] in words]
    return sorted(words - seen)


def word_code():
    name = OPTIONS.list
    if not name:
        words = [
            word for word in DICTIONARY.read_text().split() if re.fullmatch("[a-z]{3,9}", word)
        ]
        sample = set(random.Random(1).sample(words, 18_000))
        name = write_words("code.txt", without_ambiguity(sample))
    ours = altre("check", "--only", "code", f"@{name}")
    test = r"regex [[[X \\\ X] - 0] X*] & X*;"
    theirs = foma(f"read text {name}", "define X", test, "test null")
    agree(ours.json["properties"]["code"]["holds"], foma_verdict(theirs))
    yield f"Code test, {int(ours.json['language']['size']):,} words", ours, "foma", theirs


def infinite_code():
    rng, count = random.Random(1), 500
    a, ba, bb = (rng.sample(range(count), count) for _ in range(3))
    moves = [(state, "b", count + state) for state in range(count)]
    for state in range(count):
        moves += [(state, "a", a[state]), (count + state, "a", ba[state])]
        moves += [(count + state, "b", bb[state])]
    name = write_dfa("infinite.att", [move for move in moves if move[2] != 0], 1)
    ours = altre("check", "--only", "code", f"@{name}")
    # This test of foma's rejects some codes, so only the automata are compared.
    theirs = foma(f"read att {name}", "define X", "regex [X 0:%#]*;", "test functional")
    minimal = foma(f"read att {name}", "minimize net", "print size")
    agree(ours.json["language"]["states"], foma_states(minimal))
    agree(ours.json["properties"]["code"]["holds"], True)
    yield "Code test, infinite, 1,000 states", ours, "foma", theirs


def full_monoid(states, algorithm):
    rest = list(range(2, states))
    maps = [[1, *rest, 0], [1, 0, *rest], [0, 0, *rest]]
    moves = [(s, letter, images[s]) for letter, images in zip("abc", maps) for s in range(states)]
    ours = altre("monoid", "@" + write_dfa("monoid.att", moves, 0))
    program = (
        f"from libsemigroups_pybind11 import {algorithm}, ReportGuard, Transf\n"
        f"guard = ReportGuard(False)\nprint({algorithm}([Transf(m) for m in {maps}]).size())"
    )
    theirs = measure(sys.executable, "-c", program)
    agree(ours.json["size"], int(theirs.output))
    yield (
        f"Monoid of {states**states:,} classes",
        ours,
        f"libsemigroups {algorithm}",
        theirs,
    )


def product(x_size, y_size):
    """The product of two sets of words, with X not prefix and Y not suffix: a code that has no cut
    in either direction."""
    rng = random.Random(x_size * y_size)

    def words(letters, size):
        found = []
        while len(found) < size:
            word = "".join(rng.choices(letters, k=rng.randint(4, 8)))
            # Every eighth word is the square of the one before.
            word = found[-1] * 2 if len(found) % 8 == 1 and found[-1] * 2 not in found else word
            if word not in found:
                found.append(word)
        return found

    xs, ys = words("abcd", x_size), words("efgh", y_size)
    return "@" + write_words("product.txt", (x + y for x in xs for y in ys))


def large_product():
    name = product(1000, 1000)
    ours, reading = altre("factor", name), altre("check", "--only", "prefix", name)
    agree([pair["x"]["size"] for pair in ours.json["factorizations"]], ["1000"])
    yield "Factor 1,000 × 1,000 words", ours, "altre check --only prefix", reading


def against_fic():
    """FIC's time hangs on the luck of its order of subsets. So sizes grow until it fails three
    times in a row, and both the largest product that it finishes and the slowest are shown."""
    fic = ["--method", "fic", "--json", "--max-steps", str(10**15), "--timeout", "60"]
    finished, failures = {}, 0
    for total in itertools.count(16):
        sizes = (total + 1) // 2, total // 2
        theirs = measure_once([OPTIONS.altre, "factor", product(*sizes), *fic])
        failures = 0 if theirs.json["alt_induced"] is not None else failures + 1
        if failures == 0:
            finished[sizes] = theirs
        elif failures == 3:
            break
    slowest = max(finished, key=lambda sizes: finished[sizes].seconds)
    for name, sizes in [("slowest", slowest), ("largest", max(finished))]:
        ours = altre("factor", product(*sizes))
        agree(ours.json["alt_induced"], finished[sizes].json["alt_induced"])
        work = f"Factor {sizes[0]} × {sizes[1]} words, FIC's {name}"
        yield work, ours, "altre --method fic", finished[sizes]


def headline():
    ours = measure(OPTIONS.altre, "factor", "a+b(b|bab)")
    yield "`altre factor 'a+b(b\\|bab)'`", ours, None, None


JOBS = {
    "regex": (exponential_regex, ["foma"]),
    "dictionary": (dictionary, ["foma", "dictionary"]),
    "words": (word_code, ["foma", "dictionary"]),
    "infinite": (infinite_code, ["foma"]),
    "monoid7": (lambda: full_monoid(7, "FroidurePin"), ["libsemigroups"]),
    "monoid8": (lambda: full_monoid(8, "FroidurePin"), ["libsemigroups"]),
    "konieczny": (lambda: full_monoid(8, "Konieczny"), ["libsemigroups"]),
    "product": (large_product, []),
    "fic": (against_fic, []),
    "headline": (headline, []),
}


def main():
    print("| Work | altre | Peer | Its cost | Ratio |\n|---|---|---|---|---|")
    for name in OPTIONS.jobs or JOBS:
        job, needs = JOBS[name]
        missing = [NEEDS[need][1] for need in ["time", *needs] if not NEEDS[need][0]]
        if missing:
            print(f"skipped {name}: run {' and '.join(missing)}", file=sys.stderr)
            continue
        for work, ours, peer, theirs in job():
            ratio = theirs and f"{ours.seconds / theirs.seconds:.2g}"
            cells = [work, ours, peer, theirs, ratio]
            print("|", " | ".join(str(cell or "") for cell in cells), "|", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"some of: {', '.join(JOBS)}")
    parser.add_argument(
        "--altre", type=os.path.abspath, help="a binary, in place of a release build"
    )
    parser.add_argument("--list", type=os.path.abspath, help="a word list for the job `words`")
    OPTIONS = parser.parse_args()
    if unknown := set(OPTIONS.jobs) - set(JOBS):
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    if not OPTIONS.altre:
        target = ROOT / "target"
        subprocess.run(
            ["cargo", "build", "--release", "--target-dir", target], cwd=ROOT, check=True
        )
        OPTIONS.altre = str(target / "release" / "altre")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
